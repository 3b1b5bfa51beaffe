namespace PerfCI.Pipeline;

/// <summary>A checked-out merge, such as a CI service makes of a pull request and its target.</summary>
internal sealed record TrialMerge(string Commit, IReadOnlyList<string> Parents)
{
    private const string ParentHeader = "parent ";

    /// <summary>Null unless HEAD is a merge.</summary>
    public static TrialMerge? At(Git git)
    {
        // Read from the commit itself, as git otherwise hides the parents that a shallow clone lacks.
        var headers = git.Ask("cat-file", "commit", "HEAD")?.Split('\n').TakeWhile(line => line.Length > 0) ?? [];
        List<string> parents =
        [
            .. headers
                .Where(line => line.StartsWith(ParentHeader, StringComparison.Ordinal))
                .Select(line => line[ParentHeader.Length..]),
        ];
        return parents.Count > 1 && git.Ask("rev-parse", "HEAD") is { } commit ? new(commit, parents) : null;
    }

    public bool Merges(string commit) => Parents.Any(parent => Commits.Agree(parent, commit));

    /// <summary>The pull request's own commit where this merge was made in this checkout, else the merge.</summary>
    public string SameInEveryCheckout(Git git, string? target)
    {
        if (git.Ask("for-each-ref", "--count=1", $"--contains={Commit}", "refs/remotes") is { Length: > 0 })
            return Commit;

        bool IsOfTarget(string parent) =>
            git.Ask("merge-base", "--is-ancestor", parent, $"refs/remotes/origin/{target}") is not null;
        return Parents.FirstOrDefault(parent => !IsOfTarget(parent)) ?? Parents[0];
    }
}
