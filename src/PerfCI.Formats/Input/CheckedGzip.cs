using System.IO.Compression;

namespace PerfCI.Formats;

/// <summary>
/// Unpacks gzip and notices a file that is cut off, which the runtime's own stream takes for a shorter one.
/// </summary>
public sealed class CheckedGzip : ReadOnlyStream
{
    // A second, known member after the file's own comes out only if the file's last member was whole.
    private static readonly byte[] Sentinel = Guid.NewGuid().ToByteArray();

    private readonly WithSentinel packed;
    private readonly Action cutOff;
    private bool ended;

    /// <param name="packed">The file's bytes.</param>
    /// <param name="cutOff">Called at the end of a file that is not whole, after all that it holds was read.</param>
    public CheckedGzip(Stream packed, Action cutOff)
        : this(new WithSentinel(packed), cutOff) { }

    private CheckedGzip(WithSentinel packed, Action cutOff)
        : base(new GZipStream(packed, CompressionMode.Decompress)) => (this.packed, this.cutOff) = (packed, cutOff);

    public override int Read(Span<byte> buffer)
    {
        if (ended || buffer.IsEmpty)
            return 0;

        try
        {
            // The unpacker asks for more only when it has given all it has, so no read mixes the file and the sentinel.
            var count = Source.Read(buffer);
            if (!packed.FileEnded)
                return count > 0 ? count : throw new InvalidDataException();
            ended = IsSentinel(buffer[..count]);
        }
        catch (InvalidDataException) when (packed.FileEnded)
        {
            // The sentinel was taken for the rest of the file's last member.
        }

        if (!ended)
            cutOff();
        ended = true;
        return 0;
    }

    private bool IsSentinel(ReadOnlySpan<byte> start)
    {
        var rest = new byte[Sentinel.Length + 1];
        var length = Source.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
        return Sentinel.AsSpan().SequenceEqual([.. start, .. rest.AsSpan(0, length)]);
    }

    private sealed class WithSentinel(Stream packed) : ReadOnlyStream(packed)
    {
        private ReadOnlyMemory<byte> ending = Packed(Sentinel);

        public bool FileEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            // The unpacker looks for the mark of a next member only within one read, so each read is filled.
            var count = FileEnded ? 0 : Source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            FileEnded |= count == 0 && !buffer.IsEmpty;
            return FileEnded ? Move(ref ending, buffer) : count;
        }

        private static byte[] Packed(byte[] bytes)
        {
            var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
                gzip.Write(bytes);
            return packed.ToArray();
        }
    }
}
