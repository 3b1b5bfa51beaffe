using PerfCI.Kills;

namespace PerfCI.Benchmarks;

/// <summary>
/// kill -9 at random moments: the history opens, builds and output files are whole or absent, and nothing outlives the
/// next run.
/// </summary>
internal sealed class KillBench : Bench
{
    private const int KillsOfEach = 50;

    public override void Run(Scratch scratch)
    {
        foreach (var (command, make) in KillTrial.Kinds)
        {
            using var trial = make(Tool);
            var report = trial.Run(KillsOfEach, Random.Shared);
            foreach (var fault in report.Faults)
                Show(command, fault);
            AtMost(
                $"{command}: faults after {report.Kills} kills, {report.InTransaction} of them inside a transaction",
                report.Faults.Count,
                0
            );
        }
    }
}
