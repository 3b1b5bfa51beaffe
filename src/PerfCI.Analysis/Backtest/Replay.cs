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
        var history = new Timeline(
            [.. timeline.Builds.Take(window)],
            timeline.Tests.ToDictionary(
                test => test.Key,
                test => new TestSeries(test.Value.Seconds[window], test.Value.Bytes[window])
                {
                    Standings = test.Value.Standings[window],
                }
            ),
            timeline.Acceptances
        );
        var gate = new GateCase
        {
            Results = new() { Tests = [] },
            Build = timeline.Builds[build],
            History = history,
            BaseName = "",
        };
        List<Candidate> candidates =
        [
            .. timeline
                .Tests.Where(test => !double.IsNaN(test.Value.Seconds[build]))
                .Select(test => new Candidate(
                    test.Key,
                    rules[test.Key],
                    test.Value.Seconds[build],
                    test.Value.Bytes[build] is >= 0 and var bytes ? bytes : null
                )),
        ];

        var (times, allocations) = (Comparison.OfTimes(gate, candidates), Comparison.OfBytes(gate, candidates));
        var trials = times.Entries.Select(
            (entry, test) =>
                new Trial(
                    entry.Test.Name,
                    times.Suite.Tests[test].Forecast.Noise,
                    times.Suite.Tests[test].Limit,
                    [.. Planted.Select(slowdown => entry.History.Alike && times.Suite.Read(test, 1 + slowdown).Up)]
                )
        );
        return new(
            build,
            [
                .. AlarmsOf(times, times.Suite, allocation: false),
                .. AlarmsOf(allocations, allocations.Suite, allocation: true),
            ],
            [.. trials],
            AlarmsOf(times, times.Suite.Scaled(1 + PlantedInAll, Gauge.Time), allocation: false).Any()
        );
    }

    private static IEnumerable<Alarm> AlarmsOf(Comparison comparison, SuiteReading suite, bool allocation) =>
        comparison
            .Entries.Zip(suite.Tests)
            .Where(test => test.Second.Up && test.First is { History.Alike: true, Test.Rule.ReportOnly: false })
            .Select(test => new Alarm(
                test.First.Test.Name,
                allocation,
                Scale.Change(test.Second.Level, test.First.Seen.Figure),
                test.Second.Level,
                test.First.Seen.Figure
            ));
}

/// <summary>A test that would have failed a build, by its time or by its allocation.</summary>
public sealed record Alarm(string Test, bool Allocation, double? Change, double Before, double After);

/// <summary>One test in one build. Noise and limit are logarithms.</summary>
/// <param name="Caught">For each planted slowdown, whether the test would have been called slower.</param>
public sealed record Trial(string Test, double Noise, double Limit, bool[] Caught);
