using PerfCI.Analysis;

namespace PerfCI.Reports;

/// <summary>The commits that a merge brought in: from where they forked to their tip.</summary>
public sealed record MergedBranch(string Fork, string Tip);

/// <summary>What <c>perfci bisect</c> found.</summary>
/// <param name="Titles">The subject, author and date of each candidate that is listed.</param>
/// <param name="Merged">Where the one candidate is a merge, its branch.</param>
/// <param name="Targets">What was built, for the command that searches that branch.</param>
public sealed record BisectReport(
    BisectFinding Finding,
    IReadOnlyList<string> Titles,
    MergedBranch? Merged,
    IReadOnlyList<string> Targets
) : ICommandReport
{
    public const int MostListed = 20;

    public object Json() =>
        new
        {
            Finding.Test,
            Finding.Good,
            Finding.Bad,
            Finding.TotalChange,
            Finding.Commit,
            Finding.Candidates,
            Finding.Change,
            Notes = Finding.Notes.Select(Wording.Of),
            Steps = Finding.Steps.Select(step => new
            {
                step.Commit,
                step.State,
                step.Change,
                Reason = ReasonOf(step),
            }),
        };

    public void Write(IScreen screen)
    {
        screen.Line(Headline());
        foreach (var (commit, title) in Finding.Candidates.Zip(Titles))
        {
            var reason = ReasonOf(Finding.Steps.FirstOrDefault(step => step.Commit == commit));
            screen.Line($"  {Short(commit)} {title}{Figures.Phrase("; stepped over, as ", reason)}");
        }

        if (Finding.Candidates.Count - Titles.Count is > 0 and var more)
            screen.Line($"  and {more} more, up to {Short(Finding.Candidates[^1])}");
        foreach (var note in Finding.Notes)
            screen.Line(Wording.Of(note));
        if (Merged is var (fork, tip))
        {
            var subject = string.Join(' ', Targets.Prepend(Finding.Test).Select(SafeText.Argument));
            var command = $"perfci bisect {subject} --good {Short(fork)} --bad {Short(tip)}";
            screen.Line($"It is a merge. To search its branch: {command}");
        }
    }

    private static string? ReasonOf(BisectStep? step) => step?.Reason is { } reason ? Wording.Of(reason) : null;

    private static string Short(string commit) => commit[..Math.Min(commit.Length, 8)];

    private string Headline()
    {
        var slower = $"made {Finding.Test} {Units.Percent(Finding.Change ?? 0)} slower:";
        return Finding.Candidates.Count switch
        {
            0 => $"{Finding.Test} was not found slower at {Short(Finding.Bad)} than at {Short(Finding.Good)} "
                + $"({Units.Change(Finding.TotalChange ?? 0)}), so there is nothing to search for.",
            1 => $"This commit {slower}",
            var count => $"One or more of these {count} commits {slower}",
        };
    }
}
