namespace PerfCI.Analysis;

/// <summary>One build of a history, judged as a pull request against the builds before it.</summary>
/// <param name="Alarms">The tests that would have failed it.</param>
/// <param name="AllCaught">Whether it would have failed with every test made slower.</param>
public sealed record Replay(int Build, IReadOnlyList<Alarm> Alarms, IReadOnlyList<Trial> Trials, bool AllCaught)
{
    /// <summary>The slowdowns that are planted in each test in turn.</summary>
    public static IReadOnlyList<double> Planted { get; } = [0.1, 0.25, 0.5, 1];

    public const double PlantedInAll = 0.5;

    public static Replay Of(Timeline timeline, int build, IReadOnlyDictionary<string, TestRule> rules)
    {
        var window = Math.Max(0, build - BaselineBuilds.Window)..build;
        var tests = timeline.Tests.ToDictionary(test => test.Key, test => test.Value.Slice(window));
        var gate = new GateCase
        {
            Results = new() { Tests = [] },
            Build = timeline.Builds[build],
            History = new([.. timeline.Builds.Take(window)], tests, timeline.Acceptances),
            BaseName = "",
        };
        var candidates = (
            from test in timeline.Tests
            from series in test.Value.Measures
            where !double.IsNaN(series.Values[build])
            let figure = new Figure(series.Measure, series.Values[build]) { Count = series.Counts?[build] ?? 0 }
            select new Candidate(test.Key, rules[test.Key], figure) { Machine = test.Value.Machines?[build] }
        )
            .Where(candidate => candidate.Counts || candidate.IsStatistic)
            .ToList();

        var comparisons = Comparison.OfEachMeasure(gate, candidates);
        List<Alarm> alarms =
        [
            .. comparisons.SelectMany(kind => AlarmsOf(kind, kind.Suite)),
            .. ShareAlarms(gate, candidates),
        ];
        if (comparisons.Find(kind => kind.IsOfStatistics) is not { } times)
            return new(build, alarms, [], AllCaught: false);

        var trials = times.Entries.Select(
            (entry, test) =>
                new Trial(
                    entry.Candidate.Test,
                    times.Suite.Tests[test].Forecast.Noise,
                    times.Suite.Tests[test].Limit,
                    [.. Planted.Select(slowdown => IsWorse(entry, times.Suite.Read(test, 1 + slowdown)))]
                )
        );
        var allSlower = times.Suite.Scaled(1 + PlantedInAll, times.Gauge);
        return new(build, alarms, [.. trials], AlarmsOf(times, allSlower).Any());
    }

    private static bool IsWorse(Comparison.Entry entry, Reading reading) =>
        reading.Up && new LevelRuling(entry, reading).IsWorse;

    private static bool CanFail(Candidate candidate) => candidate is { Counts: true, Rule.ReportOnly: false };

    private static IEnumerable<Alarm> AlarmsOf(Comparison comparison, SuiteReading suite) =>
        from test in comparison.Entries.Zip(suite.Tests)
        let candidate = test.First.Candidate
        where CanFail(candidate) && IsWorse(test.First, test.Second)
        select new Alarm(
            candidate.Test,
            candidate.Measure,
            Cost.Of(candidate.Measure, test.Second.Level),
            candidate.Figure.Value
        );

    private static IEnumerable<Alarm> ShareAlarms(GateCase gate, List<Candidate> candidates)
    {
        var shares = candidates.FindAll(candidate => candidate.Figure.Count > 0);
        return from share in shares.Where(CanFail)
            let verdict = ShareRuling.Rule(gate, share, shares.Count).Verdict
            where verdict.Ruling == Ruling.Worse
            select new Alarm(share.Test, share.Measure, verdict.Baseline ?? 0, share.Figure.Value);
    }
}

/// <summary>A measure of a test that would have failed a build.</summary>
public sealed record Alarm(string Test, Measure Measure, double Before, double After)
{
    public double? Change => Scale.Change(Before, After);
}

/// <summary>One test in one build. Noise and limit are logarithms.</summary>
/// <param name="Caught">For each planted slowdown, whether the test would have been called slower.</param>
public sealed record Trial(string Test, double Noise, double Limit, bool[] Caught);
