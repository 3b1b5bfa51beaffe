namespace PerfCI.Pipeline;

/// <summary>Reads the variables of GitLab CI.</summary>
internal static class GitLabJob
{
    public static bool IsRunning(Variables variables) => variables["GITLAB_CI"] is not null;

    public static CiJob Read(Variables variables) =>
        new()
        {
            Service = CiService.GitLab,

            // The project and its pipeline, not the job: shards join one build, and a retry replaces its results.
            Name = variables["CI_PROJECT_PATH"] ?? "",
            BuildId = variables["CI_PIPELINE_ID"],

            // The source's commit is given only where the pipeline's own is a trial merge.
            Commit = variables["CI_MERGE_REQUEST_SOURCE_BRANCH_SHA"] ?? variables["CI_COMMIT_SHA"],
            Branch = variables["CI_COMMIT_TAG"] is { } tag
                ? $"tags/{tag}"
                : variables["CI_COMMIT_BRANCH"] ?? variables["CI_COMMIT_REF_NAME"],
            PullRequest = variables["CI_MERGE_REQUEST_IID"] ?? variables["CI_EXTERNAL_PULL_REQUEST_IID"],
            TargetBranch = variables["CI_MERGE_REQUEST_TARGET_BRANCH_NAME"]
                ?? variables["CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME"],
            TargetCommit = variables["CI_MERGE_REQUEST_TARGET_BRANCH_SHA"]
                ?? variables["CI_MERGE_REQUEST_DIFF_BASE_SHA"],
            DefaultBranch = variables["CI_DEFAULT_BRANCH"],
            Url = variables["CI_PIPELINE_URL"],
            RepositoryUrl = variables["CI_PROJECT_URL"],
        };
}
