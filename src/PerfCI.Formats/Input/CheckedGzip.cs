using System.IO.Compression;

namespace PerfCI.Formats;

/// <summary>
/// Unpacks gzip and notices a file that is cut off, which the runtime's own stream takes for a shorter one.
/// </summary>
public sealed class CheckedGzip : ReadOnlyStream
{
    // A second, known member after the file's own comes out only if the file's last member was whole.
    private static readonly byte[] Sentinel = Guid.NewGuid().ToByteArray();

    private readonly byte[] chunk = new byte[1 << 16];
    private ReadOnlyMemory<byte> ready;
    private ReadOnlyMemory<byte> heldBack;

    public CheckedGzip(Stream packed)
        : base(new GZipStream(new WithSentinel(packed), CompressionMode.Decompress)) { }

    public override int Read(Span<byte> buffer)
    {
        if (ready.IsEmpty)
        {
            var length = Move(ref heldBack, chunk);
            length += Source.ReadAtLeast(chunk.AsSpan(length), Sentinel.Length + 1 - length, throwOnEndOfStream: false);
            if (length <= Sentinel.Length && !chunk.AsSpan(0, length).SequenceEqual(Sentinel))
                throw new InvalidDataException();
            ready = chunk.AsMemory(0, length - Sentinel.Length);
            heldBack = chunk.AsMemory(ready.Length, Sentinel.Length);
        }

        return Move(ref ready, buffer);
    }

    private sealed class WithSentinel(Stream packed) : ReadOnlyStream(packed)
    {
        private ReadOnlyMemory<byte> ending = Packed(Sentinel);

        public override int Read(Span<byte> buffer)
        {
            // The unpacker looks for a next member only within one read, so each read is filled.
            var count = Source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            return count + Move(ref ending, buffer[count..]);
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
