using System.Text.Json;

namespace PerfCI.Pipeline;

/// <summary>Reads GitHub Actions' variables and its event file.</summary>
internal static class GitHubJob
{
    public static bool IsRunning(Variables variables) =>
        variables["GITHUB_ACTIONS"] is "true" || variables["GITHUB_RUN_ID"] is not null;

    public static CiJob Read(Variables variables)
    {
        var run = variables["GITHUB_RUN_ID"];
        var repository = variables["GITHUB_REPOSITORY"] is { } name
            ? $"{(variables["GITHUB_SERVER_URL"] ?? "https://github.com").TrimEnd('/')}/{name}"
            : null;
        var attempt = variables["GITHUB_RUN_ATTEMPT"] is { } number and not "1" ? $"/attempts/{number}" : "";
        var payload = Event(variables);
        var job = new CiJob
        {
            Service = CiService.GitHub,

            // The workflow and its run, not the job and the attempt: shards join one build, and a re-run replaces it.
            Name = variables["GITHUB_WORKFLOW"] ?? "",
            BuildId = run,
            Commit = variables["GITHUB_SHA"],
            Branch = CiJob.BranchOf(variables["GITHUB_REF"]) ?? variables["GITHUB_REF_NAME"],
            PullRequest = variables["GITHUB_REF"]?.Split('/') is ["refs", "pull", var pull, _] ? pull : null,
            TargetBranch = variables["GITHUB_BASE_REF"],
            DefaultBranch = payload.Text("repository", "default_branch"),
            RepositoryUrl = repository,
            Url = repository is null || run is null ? null : $"{repository}/actions/runs/{run}{attempt}",
        };
        job = WithEvent(job, payload);

        // Without its event file, pull_request_target looks like a push to the base branch, but for these variables.
        return job.PullRequest is null && variables["GITHUB_HEAD_REF"] is { } head
            ? job with
            {
                Branch = $"pull/{head}",
            }
            : job;
    }

    // For all but pull_request itself, GITHUB_REF and GITHUB_SHA name a branch of the repository, whatever is being
    // measured.
    private static CiJob WithEvent(CiJob job, JsonElement payload)
    {
        if (payload.At("pull_request").ValueKind == JsonValueKind.Object)
        {
            return job with
            {
                PullRequest = payload.Text("pull_request", "number") ?? payload.Text("number") ?? job.PullRequest,
                Commit = payload.Text("pull_request", "head", "sha") ?? job.Commit,
                TargetBranch = payload.Text("pull_request", "base", "ref") ?? job.TargetBranch,
                TargetCommit = payload.Text("pull_request", "base", "sha"),
            };
        }

        if (payload.Text("merge_group", "base_ref") is { } queue)
            return job with
            {
                TargetBranch = CiJob.BranchOf(queue),
                TargetCommit = payload.Text("merge_group", "base_sha"),
            };

        if (payload.At("issue", "pull_request").ValueKind == JsonValueKind.Object)
            return job with { PullRequest = payload.Text("issue", "number"), Commit = null, TargetBranch = job.Branch };

        if (payload.Text("workflow_run", "head_branch") is not { } branch)
            return job;

        return payload.Text("workflow_run", "event")?.StartsWith("pull_request", StringComparison.Ordinal) == true
            ? job with
            {
                Branch = $"pull/{branch}",
                Commit = payload.Text("workflow_run", "head_sha"),
                TargetBranch = job.Branch,
            }
            : job with
            {
                Branch = branch,
                Commit = payload.Text("workflow_run", "head_sha"),
            };
    }

    public static JsonElement Event(Variables variables)
    {
        var path = variables["GITHUB_EVENT_PATH"];
        try
        {
            return path is null ? default : JsonElement.Parse(File.ReadAllText(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            // A container that was given the variables often lacks the file. The variables say nearly as much.
            return default;
        }
    }
}
