using PerfCI.History;

namespace PerfCI.Cli;

internal sealed class SyncCommand : PerfCommand
{
    private static readonly Setting<string?> Remote = new(
        "--remote",
        "The git remote that holds the shared history, by name or address. Default: origin.",
        Values.Text("NAME")
    );

    private static readonly Setting<string?> SyncBranch = new(
        "--sync-branch",
        $"The remote's branch for the history. Default: {GitSync.DefaultBranch}.",
        Values.Text("NAME")
    );

    private static readonly Setting<bool?> NoPush = new(
        "--no-push",
        "Only receive, as a job with a read-only token must.",
        Values.Switch
    );

    public SyncCommand()
        : base(
            "sync",
            "Exchange the history with a branch of a git remote.",
            "perfci sync",
            "perfci sync --remote upstream --no-push"
        )
    {
        Accept([Remote, SyncBranch, NoPush, .. HistoryOptions.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        using var history = HistoryOptions.Open(call);
        var sync = new GitSync(
            history,
            new Git(Environment.CurrentDirectory),
            call.Get(Remote) ?? "origin",
            call.Get(SyncBranch) ?? GitSync.DefaultBranch,
            call.Host.Clock
        );
        var result = sync.Run(push: call.Get(NoPush) != true);
        foreach (var warning in result.Warnings)
            call.Warn(warning);

        if (call.Json)
        {
            Printer.Json(
                call,
                new
                {
                    result.Received,
                    result.Sent,
                    result.Withheld,
                }
            );
        }
        else
        {
            Printer.Line(call, $"Synced with {sync.Name}: received {result.Received}, sent {result.Sent}.");
            if (result.Withheld > 0)
                Printer.Line(
                    call,
                    $"Not sent: {Units.Count(result.Withheld, "build")} measured with uncommitted changes."
                );
        }

        return Task.FromResult(ExitCode.Passed);
    }
}
