namespace PerfCI.Kills;

/// <summary>Each sync has builds to send, and others to receive from a second machine.</summary>
internal sealed class SyncTrial : KillTrial
{
    private readonly Scratch peer = new();
    private readonly string commit;

    public SyncTrial(Target target)
        : base(target, new(tests: 20, samples: 50))
    {
        commit = Scratch.Commit();
        peer.Commit();
        peer.Git("init", "--bare", "remote.git");
        foreach (var machine in (Scratch[])[Scratch, peer])
            machine.Git("remote", "add", "origin", peer.PathOf("remote.git"));
    }

    public override void Dispose()
    {
        base.Dispose();
        peer.Dispose();
    }

    protected override Call NextCall()
    {
        Ledger.AddBuilds(Db, 3);
        Ledger.AddBuilds(peer.PathOf(".perfci/history.db"), 3);
        peer.Run(Tool, "sync").Exits(0);
        return new(["sync"]);
    }

    // The peer's builds are due here only once a sync has ended.
    protected override IEnumerable<string> HistoryFaults() => Ledger.FlawsOf(Db);

    protected override IEnumerable<string> FaultsAtTheEnd()
    {
        peer.Run(Tool, "sync", "--db", "fresh.db").Exits(0);
        foreach (var fault in Ledger.FaultsOf(peer.PathOf("fresh.db")))
            yield return $"On a fresh machine: {fault}";
        if (Scratch.Git("status", "--porcelain") != "" || Scratch.Git("rev-parse", "HEAD") != commit)
            yield return "The checkout was changed.";
        if (
            Scratch.Run("git", "fsck").ExitCode != 0
            || peer.Run("git", "--git-dir", "remote.git", "fsck").ExitCode != 0
        )
            yield return "git finds a repository damaged.";
    }
}
