namespace PerfCI.Pipeline;

/// <summary>
/// Shows a verdict in the CI service that runs the job. Jenkins and GitLab need nothing here, as they read the output
/// folder.
/// </summary>
public static class CiPublisher
{
    /// <summary>
    /// Call it once the output folder is written. Trouble with the service is a warning and never changes the verdict.
    /// </summary>
    public static async Task PublishAsync(CallContext call, Outcome outcome, string? outputFolder, int exitCode)
    {
        if (AzureJob.IsRunning(call.Variables))
        {
            foreach (var command in RunPage.Commands(outcome, outputFolder))
                call.Audience.TellService(command);
        }

        if (!GitHubJob.IsRunning(call.Variables))
            return;

        var job = GitHubJob.Read(call.Variables);
        StepFiles.AppendSummary(call, outcome, job.Url);
        StepFiles.AppendOutputs(call, outcome, outputFolder, exitCode);

        var workspace = call.Variables["GITHUB_WORKSPACE"] ?? WorkingCopy.RootOf(Environment.CurrentDirectory);
        foreach (var annotation in Annotations.Of(outcome, workspace))
            call.Audience.TellService(annotation);

        if (outcome.Results is { Shard: null, Interrupted: false })
            await PullRequestComment.PublishAsync(call, job, outcome);
    }
}
