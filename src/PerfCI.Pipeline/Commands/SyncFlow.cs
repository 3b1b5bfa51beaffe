using PerfCI.History;

namespace PerfCI.Pipeline;

/// <param name="With">The remote and its branch.</param>
public sealed record Synced(string With, SyncResult Result);

/// <summary>perfci sync: exchanges the history with a branch of a git remote.</summary>
public static class SyncFlow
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

    public static IEnumerable<Setting> Settings => [Remote, SyncBranch, NoPush, .. Histories.Settings];

    public static Synced Run(CallContext call)
    {
        using var history = Histories.Open(call);
        var sync = new GitSync(
            history,
            new Git(Environment.CurrentDirectory),
            call.Get(Remote) ?? "origin",
            call.Get(SyncBranch) ?? GitSync.DefaultBranch,
            call.Clock
        );
        var result = Exchange(call, sync);
        foreach (var warning in result.Warnings)
            call.Warn(warning);
        return new(sync.Name, result);
    }

    private static SyncResult Exchange(CallContext call, GitSync sync)
    {
        try
        {
            return sync.Run(push: call.Get(NoPush) != true);
        }
        catch (AdvisedException refusal) when (refusal.Advice is SyncWithoutPushing && HowToAllow(call) is { } advice)
        {
            throw new AdvisedException(refusal.Message, advice, refusal);
        }
    }

    private static ServiceNote? HowToAllow(CallContext call) =>
        CiJob.Detect(call.Variables)?.Service switch
        {
            CiService.GitHub => new ServiceNote.AllowPushOnGitHub(),
            CiService.GitLab => new ServiceNote.AllowPushOnGitLab(),
            CiService.Azure => new ServiceNote.AllowPushOnAzure(),
            _ => null,
        };
}
