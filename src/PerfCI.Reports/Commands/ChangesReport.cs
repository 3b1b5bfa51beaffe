using PerfCI.Analysis;

namespace PerfCI.Reports;

/// <summary>What <c>perfci changes</c> found.</summary>
public sealed class ChangesReport(BranchTimeline history, HistoryChanges changes) : ICommandReport
{
    private const int MostTests = 10;
    private const int MostSpikes = 10;

    public object Json() =>
        new
        {
            history.Branch,
            history.Testbed,
            Builds = history.Timeline.Builds.Count,
            Steps = changes.Steps.Select(Described),
            Spikes = changes.Spikes.Select(Described),
            Recent = changes.Recent.Select(Described),
            changes.Drifts,
        };

    public void Write(IScreen screen)
    {
        screen.Line(
            $"{history.Title}: {Units.Count(changes.Steps.Count, "step")} in "
                + $"{Units.Count(history.Timeline.Builds.Count, "build")}."
        );
        foreach (var step in changes.Steps)
            Print(screen, step.Slower ? "Slower" : "Faster", step, "");
        foreach (var movement in changes.Recent)
            Print(
                screen,
                movement.Slower ? "Slower" : "Faster",
                movement,
                " It is too early to tell a step from a spike."
            );

        Section(
            screen,
            "Drifting upwards:",
            [.. changes.Drifts.Select(test => $"{Units.Change(test.Change)}  {test.Name}")]
        );
        Section(
            screen,
            "Spikes, which did not "
                + $"last{(changes.Spikes.Count > MostSpikes ? $" (the newest {MostSpikes} of {changes.Spikes.Count})" : "")}:",
            [
                .. changes
                    .Spikes.TakeLast(MostSpikes)
                    .Select(spike =>
                        $"{Name(spike.Build)}: "
                        + $"{Line(spike.Tests[0]).TrimStart()}{(spike.Tests.Count > 1 ? $" and {spike.Tests.Count - 1} more" : "")}"
                    ),
            ]
        );
    }

    private static void Print(IScreen screen, string word, Movement movement, string doubt)
    {
        screen.Line();
        screen.Line(
            $"{word} from {Name(movement.Build)} of {Figures.Date(movement.Build.Time)}, "
                + $"after {Name(movement.Previous)}.{doubt}"
        );
        foreach (var test in movement.Tests.Take(MostTests))
            screen.Line($"  {Line(test)}");
        if (movement.Tests.Count > MostTests)
            screen.Line($"  and {movement.Tests.Count - MostTests} more; --json lists them all");
        if (!Machines.AreAlike(movement.Previous, movement.Build))
            screen.Line(
                "  The machine changed here: "
                    + $"{Machines.Describe(movement.Previous)} → {Machines.Describe(movement.Build)}."
            );
        if (movement.Build.Commit is not null && movement.Build.Commit == movement.Previous.Commit)
            screen.Line(
                "  Both builds are of one commit, "
                    + "so the cause is "
                    + $"{(movement.Build.Dirty || movement.Previous.Dirty ? "an uncommitted change or " : "")}outside "
                    + "the repository."
            );
        if (Range(movement) is { } range)
            screen.Line($"  Commits: {range}");
        if (Bisect(movement) is { } command)
            screen.Line($"  To find the commit: {command}");
    }

    private static void Section(IScreen screen, string title, List<string> lines)
    {
        if (lines.Count == 0)
            return;
        screen.Line();
        screen.Line(title);
        lines.ForEach(line => screen.Line($"  {line}"));
    }

    private static string Name(Build build) =>
        $"build {build.Id}{(build.Commit is { } commit ? $" ({Figures.Commit(commit)})" : "")}";

    private static string Line(MovedTest test) =>
        $"{Figures.Change(test.Change), 6}  {test.Name}  "
        + Figures.Phrase("", MeasureWords.Prefix(test.Measure), " ")
        + $"{test.Measure.Unit.Format(test.Before)} → {test.Measure.Unit.Format(test.After)}"
        + Figures.Phrase("  (accepted: ", test.Accepted, ")");

    private static (string Good, string Bad)? Commits(Movement movement) =>
        (movement.Previous.Commit, movement.Build.Commit) is ({ } good, { } bad) && good != bad ? (good, bad) : null;

    private static string? Range(Movement movement) =>
        Commits(movement) is var (good, bad) ? $"{Figures.Commit(good)}..{Figures.Commit(bad)}" : null;

    private static string? Bisect(Movement movement) =>
        movement is { Slower: true, Tests: [{ Measure.IsCallTime: true } test, ..] }
        && Commits(movement) is var (good, bad)
            ? $"perfci bisect {SafeText.Argument(test.Name)} --good {SafeText.Argument(good)} --bad "
                + $"{SafeText.Argument(bad)}"
            : null;

    private static object Described(Movement movement) =>
        new
        {
            Direction = movement.Slower ? "slower" : "faster",
            Before = new
            {
                movement.Previous.Id,
                movement.Previous.Commit,
                movement.Previous.Time,
            },
            After = new
            {
                movement.Build.Id,
                movement.Build.Commit,
                movement.Build.Time,
            },
            MachineChanged = !Machines.AreAlike(movement.Previous, movement.Build),
            Tests = movement.Tests.Select(test => new
            {
                test.Name,
                Measure = test.Measure.Name,
                Unit = test.Measure.Unit.Symbol,
                test.Before,
                test.After,
                test.Change,
                test.Accepted,
            }),
            Bisect = Bisect(movement),
        };
}
