using PerfCI.History;
using PerfCI.Kills;

namespace PerfCI.Benchmarks;

/// <summary>A SQLite history on a real file system that runs out of space, at another point each time.</summary>
internal static class FullDisk
{
    private const int MostFreeKilobytes = 400;

    // The mount exists only in the script's own namespace, so what the call left there is copied out at the end.
    private const string OnSmallDisk = """
        set -e
        mount -t tmpfs -o size=$(($(du -sk kept | cut -f1) + $1))k tmpfs disk
        cp kept/* disk
        shift
        code=0
        "$@" --db disk/history.db || code=$?
        rm kept/*
        cp disk/* kept
        exit $code
        """;

    public static MishapReport Try(string tool, int times)
    {
        using var scratch = new Scratch();
        if (scratch.Run("unshare", "--map-root-user", "--mount", "true") is { ExitCode: not 0 } refused)
            return new(0, [$"A small disk needs a mount namespace, which cannot be had: {refused.Error.Trim()}"]);

        var ledger = new Ledger(tests: 50, samples: 400);
        var db = scratch.PathOf("kept/history.db");
        Directory.CreateDirectory(scratch.PathOf("disk"));
        scratch.Write("samples.csv", ledger.WholeTable());
        ledger.AddBuilds(db, 3);
        var (struck, faults) = (0, new List<string>());
        for (var time = 0; time < times; time++)
        {
            var id = ledger.NewId();
            if (time % 2 == 1)
                MigrationTrial.Downgrade(db, Schema.OldestReadable);
            var free = $"{4 + (time * MostFreeKilobytes / times)}";
            if (OnDisk(free, "history") is { ExitCode: not 0 } unread)
                faults.Add($"The history cannot be read on a full disk: {unread.Error.Trim()}");

            var ended = OnDisk(free, "record", "samples.csv", "--build", id);
            if (ended.ExitCode == 0)
                ledger.Acknowledge(id);
            struck += ended.Error.Contains("full", StringComparison.Ordinal) ? 1 : 0;
            scratch.Run(tool, "history", "--db", db).Exits(0);
            faults.AddRange([.. MishapReport.FaultsOf(ended), .. ledger.FaultsOf(db)]);
        }

        return new(struck, faults);

        Finished OnDisk(string free, params string[] arguments) =>
            scratch.Run(
                "unshare",
                ["--map-root-user", "--mount", "sh", "-c", OnSmallDisk, "sh", free, tool, .. arguments]
            );
    }
}
