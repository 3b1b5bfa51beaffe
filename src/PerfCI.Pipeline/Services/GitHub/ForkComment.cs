using System.Text.Json;

namespace PerfCI.Pipeline;

/// <summary>
/// Comments for a fork's run, whose own token could not, from a later workflow that holds its artifact. The fork made
/// that artifact, so it only supplies figures and names to be escaped. GitHub alone says which pull request is meant.
/// </summary>
internal static class ForkComment
{
    // A thousand tests with the most samples take a few megabytes.
    private const long MostResultsBytes = 100 << 20;

    /// <summary>The pull request's run that started this workflow, if one did.</summary>
    public static JsonElement? RunBefore(Variables variables) =>
        GitHubJob.Event(variables).At("workflow_run") is var run && run.Text("event") == "pull_request" ? run : null;

    public static Task PublishAsync(CallContext call, JsonElement run)
    {
        var job = new CiJob
        {
            Name = run.Text("name") ?? "",
            BuildId = run.Text("id"),
            Commit = run.Text("head_sha"),
            Url = run.Text("html_url"),
        };
        return PullRequestComment.AttemptAsync(call, async (api, repository) =>
            await PullRequestOfAsync(api, repository, run, call.Stopping) is { } number
                ? await PullRequestComment.WriteAsync(
                    call,
                    api,
                    job with
                    {
                        PullRequest = number,
                    },
                    Read(call),
                    ofFork: true
                )
                : "No open pull request is at that run's commit any more, so there is nothing to comment on."
        );
    }

    // The event's own list of pull requests is empty for a fork.
    private static async Task<string?> PullRequestOfAsync(
        GitHubApi api,
        string repository,
        JsonElement run,
        CancellationToken stopping
    )
    {
        var fork = run.Text("head_repository", "full_name") ?? "";
        var head = Uri.EscapeDataString($"{fork.Split('/')[0]}:{run.Text("head_branch")}");
        await foreach (var open in api.ListAsync($"repos/{repository}/pulls?state=open&head={head}", stopping))
        {
            if (open.Text("head", "sha") == run.Text("head_sha") && open.Text("head", "repo", "full_name") == fork)
                return open.Text("number");
        }

        return null;
    }

    private static Outcome? Read(CallContext call)
    {
        try
        {
            var folder = new DirectoryInfo(OutputFolder.Of(call));
            var files = folder.Exists ? folder.GetFiles($"*{OutputFile.Results.Name}") : [];
            return files.Any(file => file.Length > MostResultsBytes || file.LinkTarget is not null)
                ? throw new PerfCIException($"They are a link, or larger than {MostResultsBytes >> 20} MiB.")
                : OutputFolder.LastOutcome(call);
        }
        catch (PerfCIException error)
        {
            call.Warn(new ServiceNote.ArtifactRefused(error.Message));
            return null;
        }
    }
}
