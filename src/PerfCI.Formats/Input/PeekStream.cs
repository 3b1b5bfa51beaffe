namespace PerfCI.Formats;

/// <summary>Shows the start of a stream before it is read, which a pipe cannot do by seeking.</summary>
public sealed class PeekStream : ReadOnlyStream
{
    private const int TailBytes = 1 << 10;

    private readonly byte[] tail = new byte[TailBytes];
    private int tailLength;
    private ReadOnlyMemory<byte> unread;
    private bool ended;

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
    public bool EndedWithLineBreak => tail.AsSpan(0, tailLength) is [.., (byte)'\n' or (byte)'\r'];

    /// <summary>Whether the stream has ended in this very line, without a line break.</summary>
    public bool IsUnfinishedLastLine(ReadOnlySpan<byte> line) =>
        ended && !EndedWithLineBreak && tail.AsSpan(0, tailLength).EndsWith(line[^Math.Min(line.Length, tailLength)..]);

    /// <summary>Passes over bytes of the head.</summary>
    public void Skip(int count) => unread = unread[count..];

    public override int Read(Span<byte> buffer)
    {
        var count =
            !unread.IsEmpty ? Move(ref unread, buffer)
            : HeadIsAll ? 0
            : Source.Read(buffer);
        ended |= count == 0 && !buffer.IsEmpty;
        if (count > 0)
            buffer[(count - (tailLength = Math.Min(count, TailBytes)))..count].CopyTo(tail);
        return count;
    }
}
