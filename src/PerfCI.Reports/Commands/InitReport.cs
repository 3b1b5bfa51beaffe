namespace PerfCI.Reports;

/// <summary>What <c>perfci init</c> did. Files and suites are named from the repository's root.</summary>
public sealed record InitReport(
    string Root,
    IReadOnlyList<string> Created,
    IReadOnlyList<string> Kept,
    IReadOnlyList<string> Suites
) : ICommandReport
{
    /// <summary>The packages of earlier versions that were deleted.</summary>
    public IReadOnlyList<string> Removed { get; init; } = [];

    /// <summary>How many tests the suites have, where they were built.</summary>
    public int? Tests { get; init; }

    /// <summary>Whether the suites were to be tried, and cannot be listed yet.</summary>
    public bool Stuck { get; init; }

    /// <summary>The solution that the starter was added to.</summary>
    public string? Solution { get; init; }

    public JobOutlook? Job { get; init; }

    public object Json() =>
        new
        {
            Root,
            Created,
            Kept,
            Removed,
            Suites,
            Tests,
            Solution,
        };

    public void Write(IScreen screen)
    {
        var count = Tests is { } tests ? $", with {Units.Count(tests, "test")}" : "";
        string[] lines =
        [
            $"In {Root}:",
            .. Created.Select(name => $"  created  {name}"),
            .. Solution is null ? [] : new[] { $"  changed  {Solution}" },
            .. Removed.Select(name => $"  removed  {name}"),
            .. Kept.Select(name => $"  kept     {name}"),
            "",
            $"PerfCI measures {string.Join(", ", Suites)}{count}.",
            Job switch
            {
                JobOutlook.GitHub job => $"Once you commit and push, a push to {job.Branch} is recorded, "
                    + "and a pull request is compared with its base."
                    + (job.Server ? " The action is the one for GitHub Enterprise Server." : ""),
                JobOutlook.GitLab job => Figures.Phrase("Add \"include: ", job.ToInclude, "\" to .gitlab-ci.yml. ")
                    + (job.PinsSdk ? "Give the job an image that also has the SDK of global.json. " : "")
                    + "In Settings > CI/CD > Job token permissions, allow Git push requests. Then commit and push.",
                JobOutlook.Azure job => $"Commit, push and add a pipeline from {job.Script}. Allow the project's build "
                    + "service to contribute and to create a branch, and name the pipeline in a branch policy.",
                JobOutlook.Jenkins job =>
                    $"Commit, push and add a Multibranch Pipeline job whose script path is {job.Script}.",
                _ => "To add a CI job: perfci init github, gitlab, azure or jenkins",
            },
            Stuck ? "Next, mend what the warnings name, and try again: perfci list" : "Next, measure: perfci run",
        ];
        foreach (var line in lines)
            screen.Line(line);
    }
}

/// <summary>What the user must know of the job that was written.</summary>
public abstract record JobOutlook
{
    public sealed record GitHub(string Branch, bool Server) : JobOutlook;

    /// <param name="ToInclude">The job's file, where the pipeline's own was there already.</param>
    /// <param name="PinsSdk">Whether the usual image may lack the repository's SDK.</param>
    public sealed record GitLab(string? ToInclude, bool PinsSdk) : JobOutlook;

    public sealed record Azure(string Script) : JobOutlook;

    public sealed record Jenkins(string Script) : JobOutlook;
}
