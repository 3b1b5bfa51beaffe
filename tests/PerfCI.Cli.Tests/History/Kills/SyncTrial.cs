using PerfCI.History;

namespace PerfCI.Kills;

/// <summary>Each sync has builds to send, and others to receive from a second machine.</summary>
internal sealed class SyncTrial : KillTrial
{
    private readonly Scratch peer = new();
    private readonly string commit;
    private int builds;

    public SyncTrial(string tool)
        : base(tool)
    {
        commit = Scratch.Commit();
        peer.Commit();
        peer.Git("init", "--bare", "remote.git");
        foreach (var machine in (Scratch[])[Scratch, peer])
            machine.Git("remote", "add", "origin", peer.PathOf("remote.git"));
    }

    protected override (int Tests, int Samples) Whole => (20, 50);

    public override void Dispose()
    {
        base.Dispose();
        peer.Dispose();
    }

    protected override string[] NextCall()
    {
        AddBuilds(Db);
        AddBuilds(peer.PathOf(".perfci/history.db"));
        peer.Run(Tool, "sync").Exits(0);
        return ["sync"];
    }

    protected override IEnumerable<string> FaultsAtTheEnd()
    {
        peer.Run(Tool, "sync", "--db", "fresh.db").Exits(0);
        using var fresh = HistoryStore.Open(peer.PathOf("fresh.db"));
        if (fresh.Builds(BuildQuery.All).Count is var found && found != builds)
            yield return $"A fresh machine gets {found} of {builds} builds.";
        foreach (var fault in HistoryFaults(fresh.Name))
            yield return fault;
        if (Scratch.Git("status", "--porcelain") != "" || Scratch.Git("rev-parse", "HEAD") != commit)
            yield return "The checkout was changed.";
        if (
            Scratch.Run("git", "fsck").ExitCode != 0
            || peer.Run("git", "--git-dir", "remote.git", "fsck").ExitCode != 0
        )
            yield return "git finds a repository damaged.";
    }

    private void AddBuilds(string path)
    {
        using var history = HistoryStore.Open(path);
        history.AddPast(Enumerable.Range(0, 3).Select(_ => (BuildNamed($"{++builds}"), WholeResults())));
    }
}
