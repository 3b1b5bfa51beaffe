namespace PerfCI.Pipeline;

/// <summary>The commits that a build contains, as far as the checkout knows them.</summary>
internal sealed class Ancestry
{
    private const int MostCommits = 5000;
    private const int ShortestName = 7;

    private readonly Git git = new(Environment.CurrentDirectory);
    private readonly ILookup<string, string> commits;

    public Ancestry(Identity identity)
    {
        var commit = WorkingCopy.RootOf(git.Folder) is null ? null : identity.Build.Commit;

        // A pull request's build is named after its head, but what was measured holds the target's newer commits too.
        var merge = commit is not null && identity.Build.PullRequest is not null ? TrialMerge.At(git) : null;
        if (commit is not null && merge?.Merges(commit) == true)
            commit = merge.Commit;
        else
            merge = null;

        var known = commit is null
            ? []
            : git.Ask("rev-list", $"--max-count={MostCommits}", "--end-of-options", commit, "--")?.Split('\n') ?? [];
        IsKnown = known.Length is > 0 and < MostCommits;

        // The service's word on the base counts only where git cannot tell: it may be newer than a head's fork point.
        var hint =
            identity.BaseCommit is null || merge is not null || (IsKnown && !IsShallow) ? null : identity.BaseCommit;
        commits = known
            .Concat(merge?.Parents ?? [])
            .Append(hint)
            .OfType<string>()
            .Where(name => name.Length >= ShortestName)
            .ToLookup(name => name[..ShortestName], StringComparer.OrdinalIgnoreCase);
    }

    public bool IsShallow => IsKnown && git.Ask("rev-parse", "--is-shallow-repository") == "true";

    private bool IsKnown { get; }

    public bool Contains(string commit) =>
        commit.Length >= ShortestName
        && commits[commit[..ShortestName]].Any(name => name.StartsWith(commit, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Whether a commit is surely outside the build. One that is on no branch was amended or rebased, and may live on
    /// under another name.
    /// </summary>
    public bool Lacks(string commit) =>
        IsKnown
        && !Contains(commit)
        && !IsShallow
        && git.Ask("for-each-ref", "--count=1", $"--contains={commit}") is { Length: > 0 };
}
