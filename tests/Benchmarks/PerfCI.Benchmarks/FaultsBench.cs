using PerfCI.Kills;

namespace PerfCI.Benchmarks;

/// <summary>
/// Kills, crowds and failing machines. No build that was acknowledged is lost or doubled, none is half there, and the
/// next command works with no repair.
/// </summary>
internal sealed class FaultsBench : Bench
{
    public override IDictionary<string, int> Counts { get; } =
        new Dictionary<string, int>
        {
            ["--kills"] = 1000,
            ["--writers"] = 50,
            ["--mishaps"] = 12,
        };

    public override void Run(Scratch scratch)
    {
        using var server = new PostgresServer();
        (string Name, Func<Target> New)[] stores =
        [
            ("SQLite", () => new(Tool)),
            ("PostgreSQL", () => new(Tool, server.NewDatabase())),
        ];
        var killsOfEach = (int)Math.Ceiling((double)Counts["--kills"] / stores.Length / KillTrial.Kinds.Count);
        foreach (var (store, target) in stores)
        {
            foreach (var (command, make) in KillTrial.Kinds)
            {
                using var trial = make(target());
                var (kills, inTransaction, faults) = trial.Run(killsOfEach, Random.Shared);
                None($"{command} on {store}: {kills} kills, {inTransaction} of them inside a transaction", faults);
            }
        }

        var (writers, mishaps) = (Counts["--writers"], Counts["--mishaps"]);
        foreach (var (store, target) in stores)
            None($"{writers} writers at once on {store}", Crowds.Record(target(), writers));
        None($"{writers} writers at once on the synced branch", Crowds.Sync(Tool, writers));
        Survives("a full disk", mishaps, FullDisk.Try(Tool, mishaps));
        Survives("a server that restarts in mid-write", mishaps, Outages.Restarts(Tool, server, mishaps));
        Survives("a remote that drops a push", mishaps, Outages.DroppedPushes(Tool, mishaps));
        if (PeerTool is not null)
            None("a branch that the peer shares", SharedBranch.Try(Tool, PeerTool));
    }

    private void Survives(string what, int tries, MishapReport report)
    {
        None($"{what}, {tries} times", report.Faults);
        AtLeast($"{what}, calls that it struck", report.Struck, 1);
    }

    private void None(string what, IReadOnlyList<string> faults)
    {
        foreach (var fault in faults.Distinct().Take(10))
            Show("fault", fault);
        AtMost($"{what}; faults", faults.Count, 0);
    }
}
