using PerfCI.Kills;

namespace PerfCI.Benchmarks;

/// <summary>The other end goes away in the middle of a write.</summary>
internal static class Outages
{
    // Hooks that strike once. The remote hangs up before or after it moves the branch, or says yes and forgets.
    private static readonly (string Hook, string Script)[] Drops =
    [
        ("pre-receive", "kill $PPID"),
        ("post-receive", "kill $PPID"),
        ("post-receive", "read old new ref; git update-ref $ref $old"),
    ];

    public static MishapReport Restarts(string tool, PostgresServer server, int times)
    {
        using var scratch = new Scratch();
        var ledger = new Ledger(tests: 200, samples: 400);
        var db = scratch.Variables["PERFCI_DB"] = server.NewDatabase();
        scratch.Write("samples.csv", ledger.WholeTable());
        var (struck, faults) = (0, new List<string>());
        for (var time = 0; time < times; time++)
        {
            var id = ledger.NewId();
            using var writer = scratch.Start(tool, "record", "samples.csv", "--build", id);
            using (var watch = new WriteWatch(db))
            {
                while (!writer.HasExited && !watch.IsWriting)
                    Thread.Sleep(1);
            }

            writer.WaitForExit(time * Random.Shared.Next(10));
            server.Crash();
            var ended = Scratch.Finish(writer);
            server.Restart();
            if (ended.ExitCode == 0)
                ledger.Acknowledge(id);
            else
                struck++;
            faults.AddRange([.. MishapReport.FaultsOf(ended), .. ledger.FaultsOf(db)]);

            // The writer cannot know whether its commit arrived, and trying again must not double the build.
            scratch.Run(tool, "record", "samples.csv", "--build", id).Exits(0);
            ledger.Acknowledge(id);
        }

        return new(struck, [.. faults, .. ledger.FaultsOf(db)]);
    }

    public static MishapReport DroppedPushes(string tool, int times)
    {
        using var scratch = new Scratch();
        scratch.Commit();
        scratch.Git("init", "--bare", "remote.git");
        scratch.Git("remote", "add", "origin", scratch.PathOf("remote.git"));
        var ledger = new Ledger(tests: 20, samples: 20);
        var (struck, faults) = (0, new List<string>());
        Send("first.db");
        for (var time = 0; time < times; time++)
        {
            var (name, script) = Drops[time % Drops.Length];
            var hook = scratch.Write($"remote.git/hooks/{name}", $"#!/bin/sh\nrm $0\n{script}\n");
            scratch.Run("chmod", "+x", hook).Exits(0);
            Send($"{time}.db");
            struck += File.Exists(hook) ? 0 : 1;
        }

        scratch.Run(tool, "sync", "--db", "fresh.db").Exits(0);
        return new(struck, [.. faults, .. ledger.FaultsOf(scratch.PathOf("fresh.db"))]);

        // Each history syncs once and is then gone, as a CI job's is.
        void Send(string db)
        {
            ledger.AddBuilds(scratch.PathOf(db), 1);
            if (scratch.Run(tool, "sync", "--db", db) is { ExitCode: not 0 } refused)
                faults.Add($"A sync gave up: {refused.Error.Trim()}");
        }
    }
}
