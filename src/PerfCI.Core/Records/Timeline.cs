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

/// <summary>One test's measures over the builds.</summary>
/// <param name="Measures">The test's statistic first, even where no build has it.</param>
public sealed record TestSeries(IReadOnlyList<MeasureSeries> Measures)
{
    /// <summary>
    /// What the test ran on in each build, or null where that is what the build names. The shards of a build can
    /// differ.
    /// </summary>
    public MachineKind?[]? Machines { get; init; }

    public MeasureSeries Time => Measures[0];

    public MeasureSeries? Find(string measure) => Measures.FirstOrDefault(series => series.Measure.Name == measure);

    public bool WasMeasuredIn(int build) => Measures.Any(series => !double.IsNaN(series.Values[build]));

    public TestSeries Slice(Range builds) =>
        new([.. Measures.Select(series => series.Slice(builds))]) { Machines = Machines?[builds] };
}

/// <summary>One measure of one test in each build, with NaN where a build has no valid figure.</summary>
public sealed record MeasureSeries(Measure Measure, double[] Values)
{
    /// <summary>
    /// What the gate said of each figure when it was stored. A failure is <see cref="Standing.Worse"/>.
    /// </summary>
    public Standing[] Standings { get; init; } = new Standing[Values.Length];

    /// <summary>For a share, how many samples each value is a share of.</summary>
    public long[]? Counts { get; init; }

    public MeasureSeries Slice(Range builds) =>
        new(Measure, Values[builds]) { Standings = Standings[builds], Counts = Counts?[builds] };
}
