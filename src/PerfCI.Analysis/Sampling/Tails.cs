namespace PerfCI.Analysis;

/// <summary>The percentiles that a rule judges or has a budget for, and how many single calls they take.</summary>
public sealed class Tails(TestRule rule)
{
    // A percentile with five calls beyond it no longer jumps with each of them.
    private const int CallsBeyond = 5;

    public IReadOnlyList<Statistic> Statistics { get; } =
    [.. rule.Named.Select(Statistic.Parse).OfType<Statistic>().Where(statistic => statistic.NeedsSingleCalls)];

    public double WantedCalls => CallsBeyond * Statistics.Select(FewestCalls).DefaultIfEmpty().Max();

    /// <summary>A note for each percentile that so few calls do not reach.</summary>
    public IEnumerable<Note> Doubts(long calls) =>
        Statistics
            .Where(statistic => calls > 0 && calls < FewestCalls(statistic))
            .Select(statistic => new TooFewCalls(statistic.ToString(), FewestCalls(statistic)));

    /// <summary>Among this many calls, one lies beyond the percentile. Any number of calls has a slowest.</summary>
    private static long FewestCalls(Statistic statistic) =>
        statistic.Percentile is < 100 and var rank ? (long)Math.Round(100 / Math.Min(rank, 100 - rank)) : 1;
}
