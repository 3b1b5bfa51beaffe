namespace PerfCI.Cli;

internal sealed class CommentCommand : PerfCommand
{
    public CommentCommand()
        : base(
            "comment",
            "In GitHub Actions, put the verdict in the output folder on the pull request. Needs GITHUB_TOKEN.",
            "perfci comment",
            "perfci comment --comment changes"
        )
    {
        Accept([OutputFolder.Out, BuildIdentity.Testbed, .. PullRequestComment.Settings]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        await CommentFlow.RunAsync(call.Pipeline);
        return ExitCode.Passed;
    }
}
