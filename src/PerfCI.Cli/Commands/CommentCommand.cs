using PerfCI.Formats;

namespace PerfCI.Cli;

/// <summary>Comments in a step of its own, so that the step that runs a pull request's code needs no token.</summary>
internal sealed class CommentCommand : PerfCommand
{
    public CommentCommand()
        : base(
            "comment",
            "In GitHub Actions, put the verdict in the output folder on the pull request. Needs GITHUB_TOKEN.",
            "perfci comment",
            "perfci comment --comment changes"
        ) => Accept([CommonOptions.Out, BuildIdentity.Testbed, .. PullRequestComment.Options]);

    public override async Task<int> RunAsync(Invocation call)
    {
        if (!GitHubJob.IsRunning(call.Host))
            throw new PerfCIException(
                "perfci comment works in a job of GitHub Actions. Elsewhere, post summary.md from the output folder."
            );

        var job = GitHubJob.Read(call.Host);
        if (job.PullRequest is null)
            call.Error.WriteLine("This job is not for a pull request, so there is nothing to comment on.");

        var file = Path.Combine(CommonOptions.OutputFolder(call), ResultsJson.FileName);
        await PullRequestComment.PublishAsync(call, job, File.Exists(file) ? ResultsJson.Read(file) : null);
        return ExitCode.Passed;
    }
}
