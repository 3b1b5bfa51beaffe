namespace PerfCI.Analysis;

/// <summary>One measure of all the tests that have both a figure of it and a history.</summary>
public sealed class Comparison
{
    private readonly Dictionary<string, int> indexes = [];

    /// <param name="gate">The build and its history.</param>
    /// <param name="candidates">Figures of one kind, one for each test.</param>
    /// <param name="chances">How many noisy figures of the build, of any measure, could fail it by chance.</param>
    private Comparison(GateCase gate, List<Candidate> candidates, int chances)
    {
        var measure = candidates[0].Measure;
        Gauge = Gauge.Of(measure.Unit);
        var alike = Alike(gate, measure);
        Entries =
        [
            .. candidates
                .Select(candidate =>
                    gate.SeenBy(candidate) is var own && ReferenceEquals(own, gate)
                        ? EntryOf(gate, candidate, alike)
                        : EntryOf(own, candidate, Alike(own, measure))
                )
                .OfType<Entry>()
                .Where(entry => indexes.TryAdd(entry.Candidate.Test, indexes.Count)),
        ];

        // The tests' other noisy measures that are judged are as many more chances of a false alarm.
        var others = Gauge.FollowsMachine ? chances - candidates.Count(candidate => candidate.Counts) : 0;
        var forecast = SuiteForecast.Of([.. Entries.Select(entry => entry.History.Past)], Gauge, others);
        Suite = new(
            forecast,
            Array.ConvertAll([.. Entries], entry => entry.Seen),
            Gauge,
            forgivesBase: !gate.OwnBranch
        );
    }

    public Gauge Gauge { get; }

    /// <summary>In the order of the readings.</summary>
    public IReadOnlyList<Entry> Entries { get; }

    public SuiteReading Suite { get; }

    /// <summary>Whether it is of the tests' statistics, which are compared together even where they differ.</summary>
    public bool IsOfStatistics => Entries is [{ Candidate.IsStatistic: true }, ..];

    /// <summary>One for each measure but the shares, which <see cref="ShareRuling"/> judges.</summary>
    public static List<Comparison> OfEachMeasure(GateCase gate, IReadOnlyList<Candidate> candidates)
    {
        var levels = candidates.Where(candidate => candidate is { Figure: { Count: 0, Value: >= 0 } }).ToList();
        var chances = levels.Count(candidate => candidate.Counts && candidate.Measure.Unit.FollowsMachine);
        var kinds = levels
            .GroupBy(candidate =>
                $"{candidate.Measure.Unit.Symbol} {(candidate.IsStatistic ? "" : candidate.Measure.Name)}"
            )
            .Select(kind => kind.ToList())
            .ToList();
        var comparisons = new Comparison[kinds.Count];
        Parallel.For(0, kinds.Count, at => comparisons[at] = new(gate, kinds[at], chances));
        return [.. comparisons];
    }

    public Reading? Find(string test) => indexes.TryGetValue(test, out var at) ? Suite.Tests[at] : null;

    private static bool[] Alike(GateCase gate, Measure measure) =>
        Array.ConvertAll([.. gate.History.Builds], build => Machines.AreAlike(gate.Build, build, measure));

    private static Entry? EntryOf(GateCase gate, Candidate candidate, bool[] alike)
    {
        if (gate.SeriesOf(candidate) is not { } series)
            return null;

        var cost = Cost.Of(candidate.Measure, candidate.Figure.Value);
        var costs = Cost.Of(series);
        if (
            TestHistory.Of(gate, candidate, series, costs, alike, Scale.Of(series.Measure, costs, cost))
            is not { } history
        )
            return null;

        var stated = candidate.Measure.Unit.FollowsMachine ? gate.StatedLimit(candidate.Test) : null;
        var firstLimit =
            stated is { } limit ? Math.Log(1 + limit)
            : IsExactCount(candidate, costs) ? Gauge.ExactLimit
            : (double?)null;
        return new(
            gate,
            candidate,
            series,
            history with
            {
                Past = history.Past with { FirstLimit = firstLimit },
            },
            new(cost, candidate.Rule.Threshold, candidate.Figure.Error)
        );
    }

    // Calls that count differently would not average to a whole number.
    private static bool IsExactCount(Candidate candidate, double[] values) =>
        candidate.Measure is { FailsByDefault: true, Unit: var unit }
        && unit == Unit.Count
        && values.Append(candidate.Figure.Value).All(value => double.IsNaN(value) || double.IsInteger(value));

    /// <param name="Gate">The case as this test saw it.</param>
    public sealed record Entry(
        GateCase Gate,
        Candidate Candidate,
        MeasureSeries Series,
        TestHistory History,
        Observation Seen
    );
}
