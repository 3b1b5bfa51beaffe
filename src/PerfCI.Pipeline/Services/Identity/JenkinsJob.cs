namespace PerfCI.Pipeline;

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
    public static bool IsRunning(Variables variables) =>
        variables["BUILD_NUMBER"] is not null && (variables["JOB_NAME"] ?? variables["JENKINS_URL"]) is not null;

    public static CiJob Read(Variables variables)
    {
        var job = new CiJob
        {
            Service = CiService.Jenkins,
            Name = variables["JOB_NAME"] ?? "",
            BuildId = variables["BUILD_NUMBER"],
            Commit = variables["GIT_COMMIT"],
            Branch = variables["TAG_NAME"] is { } tag
                ? $"tags/{tag}"
                : variables["BRANCH_NAME"] ?? WithoutRemote(variables["GIT_BRANCH"]),
            Url = variables["BUILD_URL"],
            RepositoryUrl = WorkingCopy.WebPageOf(variables["GIT_URL"]),
        };
        foreach (var (number, target) in Changes)
        {
            if (variables[number] is { } pullRequest)
                return job with { PullRequest = pullRequest, TargetBranch = variables[target] };
        }

        // A scripted pipeline's checkout sets no variables, and leaves HEAD detached.
        return job.Branch is null ? job with { Branch = WorkingCopy.OnlyRemoteBranchHere() } : job;
    }

    /// <summary>
    /// Corrects what the variables say by the checkout, where there is one. They may be those of a shared library, and
    /// each agent that builds a pull request makes a merge commit of its own.
    /// </summary>
    public static CiJob AsCheckedOut(CiJob job, Variables variables)
    {
        var git = new Git(Environment.CurrentDirectory);
        if (WorkingCopy.RootOf(git.Folder) is null || git.Ask("rev-parse", "--verify", "HEAD") is not { } head)
            return job;

        if (job.Commit is not null && !Commits.Agree(job.Commit, head))
        {
            var isFromGitPlugin = (variables["TAG_NAME"] ?? variables["BRANCH_NAME"]) is null;
            job = job with
            {
                Branch = isFromGitPlugin ? WorkingCopy.OnlyRemoteBranchHere() ?? job.Branch : job.Branch,
                RepositoryUrl = WorkingCopy.WebPageOf(WorkingCopy.Origin()) ?? job.RepositoryUrl,
            };
        }

        var merge = job.PullRequest is null ? null : TrialMerge.At(git);
        return job with { Commit = merge?.SameInEveryCheckout(git, job.TargetBranch) ?? head };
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
