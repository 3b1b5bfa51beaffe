using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>
/// Shows a verdict in the CI service that runs the job. Jenkins needs nothing here, as its plugins read the output
/// folder.
/// </summary>
internal static class CiPublisher
{
    public static IEnumerable<Option> Options => PullRequestComment.Options;

    /// <summary>
    /// Call it once the output folder is written. Trouble with the service is a warning and never changes the verdict.
    /// </summary>
    public static async Task PublishAsync(Invocation call, Outcome outcome, string? outputFolder)
    {
        if (!GitHubJob.IsRunning(call.Host))
            return;

        var job = GitHubJob.Read(call.Host);
        StepFiles.AppendSummary(call, outcome, job.Url);
        StepFiles.AppendOutputs(call, outcome, outputFolder);

        // The runner reads commands from both streams, and with --json standard output is taken.
        foreach (
            var annotation in Annotations.Of(
                outcome,
                call.Host.Variable("GITHUB_WORKSPACE") ?? WorkingCopy.RootOf(Environment.CurrentDirectory)
            )
        )
            (call.Json ? call.Error : call.Out).WriteLine(annotation);

        if (outcome.Results is { Shard: null, Interrupted: false })
            await PullRequestComment.PublishAsync(call, job, outcome);
    }
}
