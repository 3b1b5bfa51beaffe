namespace PerfCI.Runner;

/// <summary>
/// What a worker prints. However much it is, only its first and last lines are kept, and the runtime's account of a
/// crash.
/// </summary>
internal sealed class WorkerOutput
{
    private const int LinesAtEachEnd = 40;
    private const int LongestLine = 2000;

    private static readonly string[] CrashOpenings =
    [
        "Stack overflow",
        "Unhandled exception",
        "Out of memory",
        "Process terminated",
        "Fatal error",
    ];

    private readonly object guard = new();
    private readonly List<string> first = [];
    private readonly Queue<string> last = [];
    private readonly List<string> crash = [];
    private long leftOut;

    /// <summary>From the latest line with which the runtime begins to report a crash.</summary>
    public IReadOnlyList<string> Crash
    {
        get
        {
            lock (guard)
                return [.. crash];
        }
    }

    /// <summary>Reads a stream to its end, so that the worker never waits for room in the pipe.</summary>
    public void Read(Stream stream)
    {
        var (buffer, line, length) = (new byte[1 << 16], new byte[LongestLine], 0);
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            for (var rest = buffer.AsSpan(0, count); !rest.IsEmpty; )
            {
                var end = rest.IndexOf((byte)'\n');
                var part = rest[..Math.Min(end < 0 ? rest.Length : end, LongestLine - length)];
                part.CopyTo(line.AsSpan(length));
                length += part.Length;
                rest = end < 0 ? [] : rest[(end + 1)..];
                if (end >= 0)
                {
                    Add(line.AsSpan(0, length));
                    length = 0;
                }
            }
        }

        if (length > 0)
            Add(line.AsSpan(0, length));
    }

    /// <summary>The lines since the last call.</summary>
    public IReadOnlyList<string> Take()
    {
        lock (guard)
        {
            string[] gap = leftOut > 0 ? [FormattableString.Invariant($"[{leftOut:#,0} lines left out]")] : [];
            string[] lines = [.. first, .. gap, .. last];
            first.Clear();
            last.Clear();
            leftOut = 0;
            return lines;
        }
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        var line = ProgramText.Decode(bytes.TrimEnd((byte)'\r'));
        lock (guard)
        {
            var opens = Array.Exists(CrashOpenings, opening => line.StartsWith(opening, StringComparison.Ordinal));
            if (opens)
                crash.Clear();
            if (opens || crash.Count is > 0 and < LinesAtEachEnd)
                crash.Add(line);

            if (first.Count < LinesAtEachEnd)
                first.Add(line);
            else
                last.Enqueue(line);
            if (last.Count > LinesAtEachEnd && last.TryDequeue(out _))
                leftOut++;
        }
    }
}
