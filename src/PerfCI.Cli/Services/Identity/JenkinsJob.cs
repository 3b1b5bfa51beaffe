namespace PerfCI.Cli;

/// <summary>Reads the variables of Jenkins and of its source-control plugins.</summary>
internal static class JenkinsJob
{
    // Multibranch jobs first, then the plugins that start freestyle jobs for GitHub, GitLab and Gerrit.
    private static readonly (string Number, string Target)[] Changes =
    [
        ("CHANGE_ID", "CHANGE_TARGET"),
        ("ghprbPullId", "ghprbTargetBranch"),
        ("gitlabMergeRequestIid", "gitlabTargetBranch"),
        ("GERRIT_CHANGE_NUMBER", "GERRIT_BRANCH"),
    ];

    // JENKINS_URL is set only where an administrator has configured it.
    public static bool IsRunning(Host host) =>
        host.Variable("BUILD_NUMBER") is not null
        && (host.Variable("JOB_NAME") ?? host.Variable("JENKINS_URL")) is not null;

    public static CiJob Read(Host host)
    {
        var job = new CiJob
        {
            Name = host.Variable("JOB_NAME") ?? "",
            BuildId = host.Variable("BUILD_NUMBER"),
            Commit = host.Variable("GIT_COMMIT"),
            Branch = host.Variable("TAG_NAME") is { } tag
                ? $"tags/{tag}"
                : host.Variable("BRANCH_NAME") ?? WithoutRemote(host.Variable("GIT_BRANCH")),
            Url = host.Variable("BUILD_URL"),
            RepositoryUrl = WorkingCopy.WebPageOf(host.Variable("GIT_URL")),
        };
        foreach (var (number, target) in Changes)
        {
            if (host.Variable(number) is { } pullRequest)
                return job with { PullRequest = pullRequest, TargetBranch = host.Variable(target) };
        }

        // A scripted pipeline's checkout sets no variables, and leaves HEAD detached.
        return job.Branch is null ? job with { Branch = WorkingCopy.OnlyRemoteBranchHere() } : job;
    }

    private static string? WithoutRemote(string? branch) =>
        CiJob.BranchOf(branch)?.Split('/') switch
        {
            null => null,
            ["remotes", _, .. var name] => string.Join('/', name),
            [var first, .. { Length: > 0 } name] when first == "origin" || WorkingCopy.HasRemote(first) => string.Join(
                '/',
                name
            ),
            var name => string.Join('/', name),
        };
}
