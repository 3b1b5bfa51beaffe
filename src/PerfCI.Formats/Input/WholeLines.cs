namespace PerfCI.Formats;

/// <summary>
/// Holds each line back until it ends, and drops the last one of a source that turns out to be cut off. "12" of "125"
/// would pass for a time.
/// </summary>
public sealed class WholeLines(Stream source, Func<bool> isCutOff) : ReadOnlyStream(source)
{
    private readonly byte[] chunk = new byte[1 << 16];
    private ReadOnlyMemory<byte> ready;
    private ReadOnlyMemory<byte> unfinished;

    public override int Read(Span<byte> buffer)
    {
        if (ready.IsEmpty)
            Fill();
        return Move(ref ready, buffer);
    }

    private void Fill()
    {
        var length = Move(ref unfinished, chunk);
        length += Source.ReadAtLeast(chunk.AsSpan(length), chunk.Length - length, throwOnEndOfStream: false);
        var lines = chunk.AsSpan(0, length).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        var atEnd = length < chunk.Length;
        // A line longer than the chunk is JSON or XML, whose own syntax shows where it was cut.
        var isOneLine = lines == 0 && (!atEnd || chunk is [(byte)'<' or (byte)'{' or (byte)'[', ..]);
        var passed = isOneLine || (atEnd && !isCutOff()) ? length : lines;
        ready = chunk.AsMemory(0, passed);
        unfinished = atEnd ? default : chunk.AsMemory(passed, length - passed);
    }
}
