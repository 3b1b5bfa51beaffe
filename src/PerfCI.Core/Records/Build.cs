namespace PerfCI.Core;

/// <summary>Where and when results were measured.</summary>
public sealed record Build
{
    /// <summary>The CI job, or empty outside CI.</summary>
    public string Job { get; init; } = "";

    public required string Id { get; init; }

    public required string Testbed { get; init; }

    public required DateTimeOffset Time { get; init; }

    /// <summary>Never the base branch's name for a pull request.</summary>
    public string? Branch { get; init; }

    public string? Commit { get; init; }

    /// <summary>Whether tracked files had uncommitted changes.</summary>
    public bool Dirty { get; init; }

    public string? PullRequest { get; init; }

    public string? Url { get; init; }

    /// <summary>The repository's web page, from which links to commits are made.</summary>
    public string? RepositoryUrl { get; init; }

    public string? CpuModel { get; init; }

    public string? Runtime { get; init; }

    /// <summary>
    /// Whether both are one build, as its shards and re-runs are. The commit counts, because ids start again when a
    /// job is made anew. One that is not known fits any.
    /// </summary>
    public bool IsSameAs(Build other) =>
        (Job, Id, Testbed, Branch) == (other.Job, other.Id, other.Testbed, other.Branch)
        && (Commit is null || other.Commit is null || Commits.Agree(Commit, other.Commit));
}
