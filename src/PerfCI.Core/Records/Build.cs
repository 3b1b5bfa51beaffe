namespace PerfCI.Core;

/// <summary>Where and when results were measured. Job, id and testbed together identify a build.</summary>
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
}
