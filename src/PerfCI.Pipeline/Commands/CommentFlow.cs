namespace PerfCI.Pipeline;

/// <summary>
/// perfci comment: comments in a step of its own, so that the step that runs a pull request's code needs no token.
/// </summary>
public static class CommentFlow
{
    public static async Task RunAsync(CallContext call)
    {
        if (!GitHubJob.IsRunning(call.Variables))
            throw new PerfCIException(
                "perfci comment works in a job of GitHub Actions. Elsewhere, post summary.md from the output folder."
            );

        if (ForkComment.RunBefore(call.Variables) is { } run)
        {
            await ForkComment.PublishAsync(call, run);
            return;
        }

        var job = GitHubJob.Read(call.Variables);
        if (job.PullRequest is null)
            call.Audience.Tell("This job is not for a pull request, so there is nothing to comment on.");
        await PullRequestComment.PublishAsync(call, job, OutputFolder.LastOutcome(call));
    }
}
