using System.CommandLine;
using PerfCI.Formats;

namespace PerfCI.Cli;

/// <summary>Writes a build's results for other programs: both CSV files, results.json and junit.xml.</summary>
internal static class ResultExport
{
    private static readonly Setting<string?> Unit = new(
        "--unit",
        "The unit of the JMeter CSV's elapsed column, for tests under a millisecond. Default: ms.",
        Values.Word("ms", "us", "ns")
    );

    public static IEnumerable<Option> Options => [Unit];

    /// <summary>Refuses wrong options now, and not after the measuring.</summary>
    public static void Check(Invocation call) => OptionsOf(call);

    public static void Write(Invocation call, string folder, Outcome outcome) =>
        OutputFiles.Write(folder, Reports.Wording.Spelt(outcome), OptionsOf(call));

    public static WriteOptions OptionsOf(Invocation call) =>
        new()
        {
            Unit = call.Get(Unit) switch
            {
                "us" => ElapsedUnit.Us,
                "ns" => ElapsedUnit.Ns,
                _ => ElapsedUnit.Ms,
            },
            Warn = call.Warn,
            Clock = call.Host.Clock,
        };
}
