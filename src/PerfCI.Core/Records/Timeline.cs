namespace PerfCI.Core;

/// <summary>A stretch of one branch's history on one testbed.</summary>
/// <param name="Builds">Oldest first.</param>
/// <param name="Tests">By name; each series has one value for each of the builds.</param>
/// <param name="Acceptances">Oldest first.</param>
public sealed record Timeline(
    IReadOnlyList<Build> Builds,
    IReadOnlyDictionary<string, TestSeries> Tests,
    IReadOnlyList<Acceptance> Acceptances
)
{
    public static Timeline Empty { get; } = new([], new Dictionary<string, TestSeries>(), []);
}

/// <summary>One test's figure in each build, with NaN where a build has no valid one.</summary>
/// <param name="Seconds">The test's statistic, per call.</param>
/// <param name="Bytes">Allocated per call.</param>
public sealed record TestSeries(double[] Seconds, double[] Bytes)
{
    /// <summary>What the gate said of each figure when it was stored.</summary>
    public Standing[] Standings { get; init; } = new Standing[Seconds.Length];
}
