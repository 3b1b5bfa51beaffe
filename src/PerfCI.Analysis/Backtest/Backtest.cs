namespace PerfCI.Analysis;

/// <summary>A build that the gate would have failed.</summary>
/// <param name="Lasted">Whether a slowdown stayed in the builds after it; null where too few follow to say.</param>
public sealed record FailedBuild(Build Build, bool? Lasted, IReadOnlyList<Alarm> Alarms);

/// <summary>How well the gate sees one test. Noise and detectable change are medians over the builds.</summary>
/// <param name="Caught">For each planted slowdown, the share of builds in which it was caught.</param>
public sealed record TestRating(
    string Name,
    int Builds,
    double Noise,
    double DetectableChange,
    int FalseAlarms,
    IReadOnlyList<double> Caught,
    bool TooNoisy
);

/// <summary>Rates the gate on a history, as it is and with slowdowns planted.</summary>
/// <param name="Builds">How many were replayed.</param>
/// <param name="Caught">For each planted slowdown, the share of tests and builds in which it was caught.</param>
/// <param name="AllCaught">The share of builds that failed with every test made slower.</param>
public sealed record Backtest(
    int Builds,
    IReadOnlyList<FailedBuild> Failures,
    IReadOnlyList<double> Caught,
    double AllCaught,
    IReadOnlyList<TestRating> Tests
)
{
    private const int BuildsAfter = 5;
    private const double LeastDoublingsCaught = 0.5;
    private const double MostFalseAlarms = 0.05;

    /// <summary>Replays the newest <paramref name="builds"/>. Null where no test was measured in two builds.</summary>
    public static Backtest? Of(Timeline timeline, int builds, Func<string, TestRule> rules)
    {
        var known = timeline.Tests.Keys.ToDictionary(name => name, rules);
        var replays = Enumerable
            .Range(0, timeline.Builds.Count)
            .Skip(1)
            .TakeLast(builds)
            .AsParallel()
            .AsOrdered()
            .Select(build => Replay.Of(timeline, build, known))
            .Where(replay => replay.Trials.Count > 0)
            .ToList();
        if (replays.Count == 0)
            return null;

        var failures = replays
            .Where(replay => replay.Alarms.Count > 0)
            .Select(replay => Failure(timeline, replay))
            .ToList();
        var falseAlarms = replays
            .SelectMany(replay =>
                replay
                    .Alarms.Where(alarm => Lasted(timeline, replay.Build, alarm) == false)
                    .DistinctBy(alarm => alarm.Test)
            )
            .GroupBy(alarm => alarm.Test)
            .ToDictionary(alarms => alarms.Key, alarms => alarms.Count());
        var trials = replays.SelectMany(replay => replay.Trials).ToList();
        var tests = trials
            .GroupBy(trial => trial.Test)
            .Select(test => Rate(test.Key, [.. test], falseAlarms.GetValueOrDefault(test.Key)))
            .OrderByDescending(test => test.DetectableChange)
            .ThenBy(test => test.Name, StringComparer.Ordinal);
        return new(
            replays.Count,
            failures,
            SharesCaught(trials),
            replays.Average(replay => replay.AllCaught ? 1.0 : 0),
            [.. tests]
        );
    }

    private static FailedBuild Failure(Timeline timeline, Replay replay) =>
        new(
            timeline.Builds[replay.Build],
            replay.Alarms.Select(alarm => Lasted(timeline, replay.Build, alarm)).Aggregate((one, other) => one | other),
            replay.Alarms
        );

    // It lasted if the builds after it stayed nearer to it than to the level before.
    private static bool? Lasted(Timeline timeline, int build, Alarm alarm)
    {
        var values = timeline.Tests[alarm.Test].Find(alarm.Measure.Name)?.Values ?? [];
        double[] later = [.. values.Skip(build + 1).Where(double.IsFinite).Take(BuildsAfter)];
        return later.Length < 2
            ? null
            : (Robust.Median(later) > (alarm.Before + alarm.After) / 2) != alarm.Measure.MoreIsBetter;
    }

    private static TestRating Rate(string name, List<Trial> trials, int falseAlarms)
    {
        var caught = SharesCaught(trials);
        return new(
            name,
            trials.Count,
            Math.Exp(Robust.Median([.. trials.Select(trial => trial.Noise)])) - 1,
            Math.Exp(Robust.Median([.. trials.Select(trial => trial.Limit)])) - 1,
            falseAlarms,
            caught,
            TooNoisy: caught[^1] < LeastDoublingsCaught || falseAlarms > Math.Max(1, MostFalseAlarms * trials.Count)
        );
    }

    private static double[] SharesCaught(List<Trial> trials) =>
        [.. Replay.Planted.Select((_, size) => (double)trials.Count(trial => trial.Caught[size]) / trials.Count)];
}
