namespace PerfCI.Analysis;

/// <summary>One test's part in a change of time, or of allocation.</summary>
/// <param name="Accepted">The reason given, where the new level was accepted.</param>
public sealed record MovedTest(string Name, bool Allocation, double Before, double After, string? Accepted = null)
{
    public double? Change => Scale.Change(Before, After);
}

/// <summary>Tests that moved the same way between the same two builds, the furthest first.</summary>
public sealed record Movement(Build Previous, Build Build, bool Slower, IReadOnlyList<MovedTest> Tests);

/// <summary>What happened in a history, oldest first.</summary>
/// <param name="Steps">Changes that lasted.</param>
/// <param name="Spikes">Builds that were far off and recovered.</param>
/// <param name="Recent">Tests that are far off in their newest build, of which it is too early to say.</param>
/// <param name="Drifts">Tests that are creeping upwards.</param>
public sealed record HistoryChanges(
    IReadOnlyList<Movement> Steps,
    IReadOnlyList<Movement> Spikes,
    IReadOnlyList<Movement> Recent,
    IReadOnlyList<DriftingTest> Drifts
)
{
    private enum Kind
    {
        Step,
        Spike,
        Recent,
    }

    public static HistoryChanges Of(Timeline timeline, Func<string, TestRule> rules)
    {
        var tests = timeline
            .Tests.Select(test => new Subject(test.Key, test.Value, rules(test.Key).Threshold))
            .ToList();
        var moves = tests
            .AsParallel()
            .SelectMany(test =>
                MovesOf(timeline, test, allocation: false).Concat(MovesOf(timeline, test, allocation: true))
            )
            .ToLookup(move => move.Kind);
        var drifts = tests.Select(test =>
            Drift.Of(test.Series.Seconds, Scale.OfSeconds(test.Series.Seconds), test.Threshold) is { } change
                ? new DriftingTest(test.Name, change)
                : null
        );
        return new(
            Grouped(Kind.Step),
            Grouped(Kind.Spike),
            Grouped(Kind.Recent),
            [.. drifts.OfType<DriftingTest>().OrderByDescending(test => test.Change)]
        );

        List<Movement> Grouped(Kind kind) =>
            [
                .. moves[kind]
                    .GroupBy(move => (move.Build, move.Previous, Slower: move.Test.After > move.Test.Before))
                    .OrderBy(group => group.Key)
                    .Select(group => new Movement(
                        timeline.Builds[group.Key.Previous],
                        timeline.Builds[group.Key.Build],
                        group.Key.Slower,
                        [
                            .. group
                                .Select(move => move.Test)
                                .OrderBy(test => test.Allocation)
                                .ThenByDescending(test => Math.Abs(test.Change ?? double.MaxValue))
                                .ThenBy(test => test.Name, StringComparer.Ordinal),
                        ]
                    )),
            ];
    }

    private static IEnumerable<Move> MovesOf(Timeline timeline, Subject test, bool allocation)
    {
        var figures = allocation ? test.Series.Bytes : test.Series.Seconds;
        var (steps, spikes) = ChangePoints.Find(
            figures,
            allocation ? Scale.Bytes : Scale.OfSeconds(figures),
            test.Threshold
        );
        foreach (var step in steps)
            yield return StepOf(step);

        var newest = Array.FindLastIndex(figures, double.IsFinite);
        foreach (var spike in spikes)
        {
            var previous = spike.Build == 0 ? -1 : Array.FindLastIndex(figures, spike.Build - 1, double.IsFinite);

            // A first build that differs from all after it has no level to have left, so it is the old level.
            yield return previous < 0
                ? StepOf(
                    new(
                        Array.FindIndex(figures, spike.Build + 1, double.IsFinite),
                        spike.Build,
                        spike.Value,
                        spike.Level
                    )
                )
                : new(
                    spike.Build == newest ? Kind.Recent : Kind.Spike,
                    previous,
                    spike.Build,
                    new(test.Name, allocation, spike.Level, spike.Value)
                );
        }

        Move StepOf(LevelChange step)
        {
            var end = steps.FirstOrDefault(later => later.Build > step.Build) is { } next
                ? timeline.Builds[next.Build].Time
                : DateTimeOffset.MaxValue;
            var accepted = timeline.Acceptances.FirstOrDefault(entry =>
                entry.Test == test.Name && entry.Since > timeline.Builds[step.Previous].Time && entry.Since < end
            );
            return new(
                Kind.Step,
                step.Previous,
                step.Build,
                new(test.Name, allocation, step.Before, step.After, step.After > step.Before ? accepted?.Reason : null)
            );
        }
    }

    private sealed record Subject(string Name, TestSeries Series, double Threshold);

    private sealed record Move(Kind Kind, int Previous, int Build, MovedTest Test);
}

public sealed record DriftingTest(string Name, double Change);
