using System.Diagnostics;
using PerfCI.History;

namespace PerfCI.Kills;

/// <param name="InTransaction">
/// How many of the kills left SQLite's journal behind, and so came in the middle of a write.
/// </param>
internal sealed record KillReport(int Kills, int InTransaction, IReadOnlyList<string> Faults);

/// <summary>
/// Kills one command again and again, and looks at what each kill leaves behind. The tests and scripts/bench share it.
/// </summary>
internal abstract class KillTrial(string tool) : IDisposable
{
    public static readonly Dictionary<string, Func<string, KillTrial>> Kinds = new()
    {
        ["run"] = tool => new RunTrial(tool),
        ["record"] = tool => new RecordTrial(tool),
        ["sync"] = tool => new SyncTrial(tool),
        ["migration"] = tool => new MigrationTrial(tool),
    };

    protected Scratch Scratch { get; } = new();

    protected string Tool => tool;

    protected string Db => Scratch.PathOf(".perfci/history.db");

    /// <summary>The tests of a whole build, and the samples of each.</summary>
    protected abstract (int Tests, int Samples) Whole { get; }

    private string Journal => Db + "-journal";

    public KillReport Run(int kills, Random random)
    {
        var duration = RunToTheEnd();
        var (done, inTransaction, faults) = (0, 0, new List<string>());
        while (done < kills && faults.Count == 0)
        {
            // Writing is a small part of a call, so every other kill waits from its moment for the next write.
            if (!Kill(random, duration, aimed: done % 2 == 0))
                continue;

            done++;
            inTransaction += File.Exists(Journal) ? 1 : 0;
            faults.AddRange(HistoryFaults(Db).Concat(FaultsAfterKill()));
        }

        RunToTheEnd();
        return new(done, inTransaction, [.. faults, .. HistoryFaults(Db), .. FaultsAtTheEnd()]);
    }

    public virtual void Dispose() => Scratch.Dispose();

    /// <summary>Prepares one call, and gives its arguments.</summary>
    protected abstract string[] NextCall();

    protected virtual bool IsWritingFiles(DateTime since) => false;

    protected virtual IEnumerable<string> FaultsAfterKill() => [];

    /// <summary>What is still wrong after a call that was left to finish.</summary>
    protected virtual IEnumerable<string> FaultsAtTheEnd() => [];

    protected static Build BuildNamed(string id) =>
        new()
        {
            Id = id,
            Testbed = "ci",
            Branch = "main",
            Time = DateTimeOffset.UtcNow,
        };

    protected ResultSet WholeResults() =>
        new()
        {
            Tests =
            [
                .. Enumerable
                    .Range(0, Whole.Tests)
                    .Select(test => new TestResult
                    {
                        Name = $"test{test}",
                        TestActivity =
                        [
                            .. Enumerable
                                .Range(0, Whole.Samples)
                                .Select(_ => new Measurement
                                {
                                    Objective = Objective.Sample,
                                    MeasuredTime = Random.Shared.NextDouble(),
                                }),
                        ],
                    }),
            ],
        };

    protected IEnumerable<string> HistoryFaults(string path)
    {
        var database = Database.At(path, TimeSpan.FromMinutes(1));
        using var history = new HistoryStore(database, TimeProvider.System);
        var builds = history.Builds(BuildQuery.All);
        if (database.Query(row => row.GetString(0), "PRAGMA integrity_check").First() is not "ok" and var complaint)
            yield return $"SQLite finds the history damaged: {complaint}";
        if (
            database.Number("SELECT count(*) FROM perfci_recordings") != builds.Count
            || database.Number("SELECT count(*) FROM perfci_results") != builds.Count
        )
            yield return "The history's tables do not hold the same builds.";
        if (history.Survey(builds).Tallies.Any(tally => tally.Tests != Whole.Tests))
            yield return "A build lacks some of its tests.";
        if (
            builds
                .TakeLast(3)
                .Any(build => history.Results(build).Tests.Any(test => test.Samples.Count != Whole.Samples))
        )
            yield return "A build lacks some of its samples.";
        // This also clears an unfinished journal, which the next kill would be credited with.
        history.CheckWritable();
    }

    private TimeSpan RunToTheEnd()
    {
        var arguments = NextCall();
        var start = Stopwatch.GetTimestamp();
        Scratch.Run(tool, arguments).Exits(0);
        return Stopwatch.GetElapsedTime(start);
    }

    /// <summary>False where the call ended first.</summary>
    private bool Kill(Random random, TimeSpan duration, bool aimed)
    {
        using var process = Scratch.Start(tool, NextCall());
        var started = DateTime.UtcNow;
        process.WaitForExit(duration * random.NextDouble());
        if (aimed)
        {
            while (!process.HasExited && !File.Exists(Journal) && !IsWritingFiles(started))
                Thread.Sleep(1);
            process.WaitForExit(random.Next(4));
        }

        process.Kill();
        process.WaitForExit();
        if (process.ExitCode != 137)
            Scratch.Finish(process).Exits(0);
        return process.ExitCode == 137;
    }
}
