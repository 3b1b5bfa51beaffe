namespace PerfCI.Pipeline;

/// <summary>What a CI service says about the running job.</summary>
internal sealed record CiJob
{
    // Not the bare CI variable: developers set it to quieten tools, and their machines must not join CI's testbed.
    private static readonly string[] OtherServices =
    [
        "CIRCLECI",
        "BUILDKITE",
        "TEAMCITY_VERSION",
        "BITBUCKET_BUILD_NUMBER",
    ];

    public CiService Service { get; init; }

    public string Name { get; init; } = "";

    public string? BuildId { get; init; }

    public string? Commit { get; init; }

    /// <summary>The branch, or <c>tags/NAME</c>. It means nothing where <see cref="PullRequest"/> is set.</summary>
    public string? Branch { get; init; }

    public string? PullRequest { get; init; }

    /// <summary>The branch that a pull request or a merge queue's entry is to go into.</summary>
    public string? TargetBranch { get; init; }

    public string? TargetCommit { get; init; }

    /// <summary>The repository's, which a detached checkout does not know.</summary>
    public string? DefaultBranch { get; init; }

    public string? Url { get; init; }

    public string? RepositoryUrl { get; init; }

    /// <summary>Null outside CI.</summary>
    public static CiJob? Detect(Variables variables) =>
        GitHubJob.IsRunning(variables) ? GitHubJob.Read(variables)
        : JenkinsJob.IsRunning(variables) ? JenkinsJob.Read(variables)
        : GitLabJob.IsRunning(variables) ? GitLabJob.Read(variables)
        : AzureJob.IsRunning(variables) ? AzureJob.Read(variables)
        : Array.Exists(OtherServices, name => variables[name] is not null) ? new()
        : null;

    public static string? BranchOf(string? reference) =>
        reference switch
        {
            null => null,
            _ when reference.StartsWith("refs/heads/", StringComparison.Ordinal) => reference["refs/heads/".Length..],
            _ when reference.StartsWith("refs/", StringComparison.Ordinal) => reference["refs/".Length..],
            _ => reference,
        };
}
