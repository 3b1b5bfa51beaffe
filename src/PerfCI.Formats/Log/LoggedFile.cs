namespace PerfCI.Formats;

/// <summary>Where one file's rows are in a <see cref="RowLog"/>, and what they add up to.</summary>
internal sealed class LoggedFile(InputFile input, RowFormat format)
{
    // k6 writes whole seconds to its CSV, and the full time to its JSON.
    private static readonly TimeSpan SameStart = TimeSpan.FromSeconds(2);

    private readonly Dictionary<LoggedTest, Share> shares = [];
    private Share? latest;
    private long samples;
    private long timesHash;
    private long stampsHash;
    private DateTimeOffset? firstStamp;

    public string Name { get; } = input.Name;

    public RowFormat Format => format;

    public List<Block> Blocks { get; } = [];

    /// <summary>One for each test that has rows here.</summary>
    public IEnumerable<Share> Shares => shares.Values;

    public long RowCount => Shares.Sum(share => share.Rows);

    public long Requests { get; private set; }

    /// <summary>From the start of its first request to the end of its last, in ticks.</summary>
    public (long Start, long End)? Span { get; private set; }

    /// <summary>The run of a load test that the file is all or part of.</summary>
    public LoadRun? Run { get; set; }

    public bool Has(LoggedTest test) => shares.ContainsKey(test);

    public void Count(LoggedTest test, in Row row)
    {
        if (latest?.Test != test && !shares.TryGetValue(test, out latest))
            latest = shares[test] = new(test);
        latest.Rows++;
        var measurement = row.Measurement;
        if (row.Request is { } request)
        {
            test.IsLoad = true;
            Requests += request.Count;
            if (measurement.Timestamp?.UtcTicks is { } start)
                Extend(start, start + (long)((measurement.MeasuredTime ?? 0) * TimeSpan.TicksPerSecond));
        }

        // A table of the samples alone has no failed rows, and k6's CSV has nothing but requests.
        var isLeftOutSomewhere = row.Request is null && (!measurement.Passed || Requests > 0);
        if (measurement.Objective != Objective.Sample || isLeftOutSomewhere)
            return;

        // Two formats of one load test agree only to the millisecond.
        var seconds = measurement.MeasuredTime ?? 0;
        var time = row.Request is null ? BitConverter.DoubleToInt64Bits(seconds) : ElapsedUnit.Ms.Whole(seconds);
        timesHash += Scrambled(Scrambled((2L * test.Number) + (measurement.Failed ? 1 : 0)) + time);
        stampsHash += measurement.Timestamp?.UtcTicks ?? 0;
        firstStamp ??= measurement.Timestamp;
        samples++;
    }

    /// <summary>Whether both tell of the same samples, as two formats of one run do.</summary>
    public bool HasSameRows(LoggedFile other)
    {
        // A lone sample without a timestamp can equal another by chance.
        var couldBeChance = firstStamp is null && samples <= shares.Count;
        if (couldBeChance || samples != other.samples || timesHash != other.timesHash)
            return false;
        // Beside its requests, a load test may have other metrics, which the hash leaves out.
        if (!HasTestsOf(other) && !other.HasTestsOf(this))
            return false;
        return Format == other.Format
            ? stampsHash == other.stampsHash
            : (firstStamp - other.firstStamp)?.Duration() <= SameStart;
    }

    // HashCode.Combine is generic, and so would run unoptimized through the first hundred thousand rows.
    private static long Scrambled(long bits)
    {
        const long Odd = 0x2545F4914F6CDD1D;
        bits = ((bits + Odd) ^ (bits >>> 32)) * Odd;
        return (bits ^ (bits >>> 29)) * Odd;
    }

    private bool HasTestsOf(LoggedFile other) => other.shares.Keys.All(Has);

    private void Extend(long start, long end) =>
        Span = Span is var (first, last) ? (Math.Min(first, start), Math.Max(last, end)) : (start, end);

    /// <summary>A run of bytes in the log.</summary>
    public sealed record Block(long Offset, int Length);

    /// <summary>How many rows a test has.</summary>
    public sealed class Share(LoggedTest test)
    {
        public LoggedTest Test => test;

        public long Rows { get; set; }
    }
}
