namespace PerfCI.Formats;

/// <summary>Shows the start of a stream before it is read, which a pipe cannot do by seeking.</summary>
public sealed class PeekStream : ReadOnlyStream
{
    private ReadOnlyMemory<byte> unread;

    public PeekStream(Stream source, int length)
        : base(source)
    {
        var start = new byte[length];
        Head = unread = start.AsMemory(0, source.ReadAtLeast(start, length, throwOnEndOfStream: false));
        HeadIsAll = Head.Length < length;
    }

    public ReadOnlyMemory<byte> Head { get; }

    public bool HeadIsAll { get; }

    /// <summary>Whether the last byte read so far ends a line.</summary>
    public bool EndedWithLineBreak { get; private set; }

    /// <summary>Passes over bytes of the head.</summary>
    public void Skip(int count) => unread = unread[count..];

    public override int Read(Span<byte> buffer)
    {
        var count =
            !unread.IsEmpty ? Move(ref unread, buffer)
            : HeadIsAll ? 0
            : Source.Read(buffer);
        if (count > 0)
            EndedWithLineBreak = buffer[count - 1] is (byte)'\n' or (byte)'\r';
        return count;
    }
}
