using PerfCI.Reports;

namespace PerfCI.Cli;

internal sealed class SyncCommand : PerfCommand
{
    public SyncCommand()
        : base(
            "sync",
            "Exchange the history with a branch of a git remote.",
            "perfci sync",
            "perfci sync --remote upstream --no-push"
        )
    {
        Accept(SyncFlow.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var (with, result) = SyncFlow.Run(call.Pipeline);
        List<string> lines = [$"Synced with {with}: received {result.Received}, sent {result.Sent}."];
        if (result.Withheld > 0)
            lines.Add($"Not sent: {Units.Count(result.Withheld, "build")} measured with uncommitted changes.");
        return Done(
            call,
            new Sentences(
                new
                {
                    result.Received,
                    result.Sent,
                    result.Withheld,
                },
                lines
            )
        );
    }
}
