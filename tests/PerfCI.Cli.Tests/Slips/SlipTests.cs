using PerfCI.Cli.Tests.Golden;

namespace PerfCI.Cli.Tests.Slips;

/// <summary>Everyday mistakes, each of which once passed in silence. Commands run within the test's process.</summary>
public abstract class SlipTests : GoldenTests
{
    protected Scratch Scratch => Session.Scratch;

    protected string Summary => Scratch.Read("perfci-results/summary.md").Replace("\\", "");

    /// <summary>Writes a table of one test, A, and returns its path.</summary>
    protected string Took(double milliseconds, string file = "r.csv") => Table(file, ("A", milliseconds));

    protected string Table(string file, params (string Name, double Milliseconds)[] tests)
    {
        var rows = tests.SelectMany(test =>
            new[] { 0.998, 1, 1.002 }.Select(scatter =>
                FormattableString.Invariant($"{test.Name},{test.Milliseconds * scatter / 1000}\n")
            )
        );
        return Scratch.Write(file, "Name,MeasuredTime\n" + string.Concat(rows));
    }

    /// <summary>Runs a command, checks its exit code and returns all that it printed.</summary>
    protected Task<string> Perfci(string command, int exitCode = 0) => Session.PrepareAsync(command, exitCode);

    /// <summary>A repository with three builds of main, in which A takes 10 ms.</summary>
    protected async Task HistoryOnMainAsync()
    {
        Scratch.Write(".gitignore", "*.csv\n.perfci/\nperfci-results/\n");
        Scratch.Write("code.txt", "work");
        for (var build = 0; build < 3; build++)
        {
            Scratch.Commit($"Build {build}");
            await Perfci($"record {Took(10)}");
        }
    }
}
