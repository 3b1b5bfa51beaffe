namespace PerfCI.Core;

/// <summary>Something that can be said of a test in one number. Each has its own baseline, noise and verdict.</summary>
/// <param name="Name">Identifies it within a test, in settings, JSON and the history.</param>
/// <param name="Unit">What its values count.</param>
public sealed record Measure(string Name, Unit Unit)
{
    public static Measure Median { get; } = new("median", Unit.Seconds);

    /// <summary>All the time that the calls took, over their number.</summary>
    public static Measure Mean { get; } = new("mean", Unit.Seconds);

    /// <summary>All the bytes, over the number of calls.</summary>
    public static Measure Allocated { get; } = new("allocated", Unit.Bytes) { FailsByDefault = true };

    /// <summary>Processor seconds a call, on all threads.</summary>
    public static Measure Cpu { get; } = new("cpu", Unit.Seconds);

    public static Measure ErrorRate { get; } = new("error-rate", Unit.Share);

    public static Measure Throughput { get; } = new("throughput", Unit.PerSecond) { MoreIsBetter = true };

    /// <summary>Those that PerfCI itself defines, besides the statistics of time.</summary>
    public static IReadOnlyList<Measure> BuiltIn { get; } = [Allocated, Cpu, ErrorRate, Throughput];

    public bool MoreIsBetter { get; init; }

    /// <summary>
    /// Whether its getting worse fails a build that names no measures. The test's statistic always does.
    /// </summary>
    public bool FailsByDefault { get; init; }

    /// <summary>Whether it is a statistic of the time that calls take, such as the median or p95.</summary>
    public bool IsCallTime => Unit == Unit.Seconds && (Name is "median" or "mean" || Statistic.Parse(Name) is not null);

    /// <summary>What a test counts itself, for each call.</summary>
    public static Measure Counted(string name) => new(name, Unit.Count) { FailsByDefault = true };

    /// <summary>The measure of PerfCI's own that has this name, if any.</summary>
    public static Measure? Named(string name) =>
        Statistic.Parse(name)?.Measure
        ?? BuiltIn.FirstOrDefault(known => known.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
