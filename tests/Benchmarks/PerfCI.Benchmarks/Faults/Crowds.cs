using System.Diagnostics;
using PerfCI.Kills;

namespace PerfCI.Benchmarks;

/// <summary>Many processes write a history that does not exist yet. With the default waits, all must succeed.</summary>
internal static class Crowds
{
    public static List<string> Record(Target target, int writers)
    {
        using var scratch = new Scratch();
        var ledger = new Ledger(tests: 50, samples: 20);
        var db = scratch.Variables["PERFCI_DB"] = target.Postgres ?? scratch.PathOf("history.db");
        scratch.Write("samples.csv", ledger.WholeTable());
        List<string> ids = [.. Enumerable.Range(0, writers).Select(_ => ledger.NewId())];
        ids.ForEach(ledger.Acknowledge);

        var refusals = Refusals(
            ids.ConvertAll(id => scratch.Start(target.Tool, "record", "samples.csv", "--build", id))
        );
        scratch.Run(target.Tool, "record", "samples.csv").Exits(0);
        return [.. refusals, .. ledger.FaultsOf(db)];
    }

    public static List<string> Sync(string tool, int writers)
    {
        using var server = new Scratch();
        server.Commit();
        server.Git("clone", "--bare", ".", "remote.git");
        var ledger = new Ledger(tests: 50, samples: 20);
        List<Scratch> machines = [.. Enumerable.Range(0, writers).Select(_ => new Scratch())];
        try
        {
            foreach (var machine in machines)
            {
                machine.Git("clone", new Uri(server.PathOf("remote.git")).AbsoluteUri, ".");
                ledger.AddBuilds(machine.PathOf(".perfci/history.db"), 1);
            }

            var refusals = Refusals(machines.ConvertAll(machine => machine.Start(tool, "sync")));
            server.Run(tool, "sync", "--remote", "remote.git", "--db", "fresh.db").Exits(0);
            return [.. refusals, .. ledger.FaultsOf(server.PathOf("fresh.db"))];
        }
        finally
        {
            machines.ForEach(machine => machine.Dispose());
        }
    }

    private static List<string> Refusals(List<Process> started)
    {
        var ended = started.ConvertAll(Scratch.Finish);
        started.ForEach(process => process.Dispose());
        return [.. ended.Where(call => call.ExitCode != 0).Select(call => $"A writer failed: {call.Error.Trim()}")];
    }
}
