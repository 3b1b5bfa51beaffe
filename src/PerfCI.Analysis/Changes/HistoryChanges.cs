namespace PerfCI.Analysis;

/// <summary>One measure's part in a change.</summary>
/// <param name="Accepted">The reason given, where the new level was accepted.</param>
public sealed record MovedTest(string Name, Measure Measure, double Before, double After, string? Accepted = null)
{
    public bool Worse => (After > Before) != Measure.MoreIsBetter;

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
        var subjects = (
            from test in timeline.Tests
            let rule = rules(test.Key)
            from series in test.Value.Measures
            where series == test.Value.Time || !series.Measure.IsCallTime || rule.Judges(series.Measure.Name)
            where series.Measure != Measure.Cpu || rule.Judges(series.Measure.Name)
            select new Subject(test.Key, series, rule.Threshold, IsStatistic: series == test.Value.Time)
        ).ToList();
        var moves = subjects.AsParallel().SelectMany(subject => MovesOf(timeline, subject)).ToLookup(move => move.Kind);
        var drifts = subjects
            .Where(subject => subject.IsStatistic)
            .Select(test =>
                Drift.Of(test.Series.Values, Scale.OfSeconds(test.Series.Values), test.Threshold) is { } change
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
                    .GroupBy(move => (move.Build, move.Previous, Slower: move.Test.Worse))
                    .OrderBy(group => group.Key)
                    .Select(group => new Movement(
                        timeline.Builds[group.Key.Previous],
                        timeline.Builds[group.Key.Build],
                        group.Key.Slower,
                        [
                            .. group
                                .Select(move => move.Test)
                                .OrderBy(test => !test.Measure.IsCallTime)
                                .ThenByDescending(test => Math.Abs(test.Change ?? double.MaxValue))
                                .ThenBy(test => test.Name, StringComparer.Ordinal)
                                .ThenBy(test => test.Measure.Name, StringComparer.Ordinal),
                        ]
                    )),
            ];
    }

    private static IEnumerable<Move> MovesOf(Timeline timeline, Subject test)
    {
        var (figures, measure) = (test.Series.Values, test.Series.Measure);
        var (steps, spikes) = ChangePoints.Find(test.Series, test.Threshold);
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
                    new(test.Name, measure, spike.Level, spike.Value)
                );
        }

        Move StepOf(LevelChange step)
        {
            var end = steps.FirstOrDefault(later => later.Build > step.Build) is { } next
                ? timeline.Builds[next.Build].Time
                : DateTimeOffset.MaxValue;
            var accepted = timeline.Acceptances.FirstOrDefault(entry =>
                entry.Covers(test.Name, measure)
                && entry.Since > timeline.Builds[step.Previous].Time
                && entry.Since < end
            );
            var moved = new MovedTest(test.Name, measure, step.Before, step.After);
            return new(
                Kind.Step,
                step.Previous,
                step.Build,
                moved with
                {
                    Accepted = moved.Worse ? accepted?.Reason : null,
                }
            );
        }
    }

    private sealed record Subject(string Name, MeasureSeries Series, double Threshold, bool IsStatistic);

    private sealed record Move(Kind Kind, int Previous, int Build, MovedTest Test);
}

public sealed record DriftingTest(string Name, double Change);
