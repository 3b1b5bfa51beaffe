using System.Diagnostics;

namespace PerfCI.Kills;

/// <param name="InTransaction">How many of the kills came in the middle of a write.</param>
internal sealed record KillReport(int Kills, int InTransaction, IReadOnlyList<string> Faults);

/// <summary>The tool to try, and the address of an empty PostgreSQL database or null for SQLite.</summary>
internal sealed record Target(string Tool, string Postgres = null);

/// <summary>A call's arguments, and the build that it acknowledges by ending well.</summary>
internal sealed record Call(string[] Arguments, string Build = null);

/// <summary>
/// Kills one command again and again, and looks at what each kill leaves behind. The tests and scripts/bench share it.
/// </summary>
internal abstract class KillTrial : IDisposable
{
    public static readonly Dictionary<string, Func<Target, KillTrial>> Kinds = new()
    {
        ["run"] = target => new RunTrial(target),
        ["record"] = target => new RecordTrial(target),
        ["sync"] = target => new SyncTrial(target),
        ["migration"] = target => new MigrationTrial(target),
    };

    private const int Killed = 137;

    // After so many kills, the tool itself is the first to meet what was left. Odd, so that both kinds of kill count.
    private const int KillsPerWholeCall = 5;

    protected KillTrial(Target target, Ledger ledger)
    {
        (Tool, Ledger) = (target.Tool, ledger);
        Db = Scratch.Variables["PERFCI_DB"] = target.Postgres ?? Scratch.PathOf(".perfci/history.db");
    }

    protected Scratch Scratch { get; } = new();

    protected string Tool { get; }

    protected string Db { get; }

    protected Ledger Ledger { get; }

    public KillReport Run(int kills, Random random)
    {
        using var watch = new WriteWatch(Db);
        var duration = RunToTheEnd(NextCall());
        var (done, inTransaction, faults) = (0, 0, new List<string>());
        while (done < kills && faults.Count == 0)
        {
            // Writing is a small part of a call, so every other kill waits from its moment for the next write.
            var call = NextCall();
            if (Kill(call, random, duration, watch, aimed: done % 2 == 0) is not { } writing)
                continue;

            done++;
            inTransaction += writing ? 1 : 0;
            if (done % KillsPerWholeCall == 1)
                duration = RunToTheEnd(CallAfter(call));
            faults.AddRange(HistoryFaults().Concat(FaultsAfterKill()));
        }

        RunToTheEnd(NextCall());
        return new(done, inTransaction, [.. faults, .. Ledger.FaultsOf(Db), .. FaultsAtTheEnd()]);
    }

    public virtual void Dispose() => Scratch.Dispose();

    /// <summary>Prepares one call.</summary>
    protected abstract Call NextCall();

    /// <summary>What a team does after a call was killed: by default, just that call again.</summary>
    protected virtual Call CallAfter(Call killed) => killed;

    protected virtual bool IsWritingFiles(DateTime since) => false;

    protected virtual IEnumerable<string> HistoryFaults() => Ledger.FaultsOf(Db);

    protected virtual IEnumerable<string> FaultsAfterKill() => [];

    /// <summary>What is still wrong after a call that was left to finish.</summary>
    protected virtual IEnumerable<string> FaultsAtTheEnd() => [];

    private TimeSpan RunToTheEnd(Call call)
    {
        var start = Stopwatch.GetTimestamp();
        Acknowledge(call, Scratch.Run(Tool, call.Arguments));
        return Stopwatch.GetElapsedTime(start);
    }

    private void Acknowledge(Call call, Finished finished)
    {
        finished.Exits(0);
        if (call.Build is not null)
            Ledger.Acknowledge(call.Build);
    }

    /// <summary>Whether the call was writing the history. Null where it ended first.</summary>
    private bool? Kill(Call call, Random random, TimeSpan duration, WriteWatch watch, bool aimed)
    {
        using var process = Scratch.Start(Tool, call.Arguments);
        var started = DateTime.UtcNow;
        process.WaitForExit(duration * random.NextDouble());
        if (aimed)
        {
            while (!process.HasExited && !watch.IsWriting && !IsWritingFiles(started))
                Thread.Sleep(1);
            process.WaitForExit(random.Next(4));
        }

        var writing = watch.IsWriting;
        process.Kill();
        process.WaitForExit();
        if (process.ExitCode == Killed)
            return writing;

        Acknowledge(call, Scratch.Finish(process));
        return null;
    }
}
