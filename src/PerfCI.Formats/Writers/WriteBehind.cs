namespace PerfCI.Formats;

/// <summary>
/// Fills one buffer while another core writes the one before. The system's copying is a fifth of a conversion.
/// </summary>
public sealed class WriteBehind(Stream output) : IDisposable
{
    private const int BufferBytes = 1 << 19;

    private byte[] buffer = new byte[BufferBytes];
    private byte[] spare = [];
    private int length;
    private Task writing = Task.CompletedTask;

    /// <summary>Room for at least this many bytes, to be followed by <see cref="Advance"/>.</summary>
    public Span<byte> Room(int bytes)
    {
        if (length + bytes > buffer.Length)
            Swap(bytes);
        return buffer.AsSpan(length);
    }

    public void Advance(int bytes) => length += bytes;

    public void Flush()
    {
        writing.GetAwaiter().GetResult();
        output.Write(buffer, 0, length);
        length = 0;
        output.Flush();
    }

    /// <summary>Drops what was not flushed, but lets go of the stream only when no write is under way.</summary>
    public void Dispose() => Task.WaitAny(writing);

    private void Swap(int wanted)
    {
        writing.GetAwaiter().GetResult();
        var (full, count) = (buffer, length);
        writing = Task.Run(() => output.Write(full, 0, count));
        (buffer, spare, length) = (spare.Length >= wanted ? spare : new byte[Math.Max(wanted, BufferBytes)], full, 0);
    }
}
