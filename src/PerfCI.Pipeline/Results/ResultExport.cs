using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>Writes a build's results for other programs: both CSV files, results.json and junit.xml.</summary>
public static class ResultExport
{
    private static readonly Setting<string?> Unit = new(
        "--unit",
        "The unit of the JMeter CSV's elapsed column, for tests under a millisecond. Default: ms.",
        Values.Word("ms", "us", "ns")
    );

    public static IEnumerable<Setting> Settings => [Unit];

    /// <summary>Refuses wrong options now, and not after the measuring.</summary>
    internal static void Check(CallContext call) => OptionsOf(call);

    internal static void Write(CallContext call, OutputClaim output, Outcome outcome)
    {
        var names = OutputFile.All.ToDictionary(file => file.Name, output.NameOf);
        OutputFiles.Write(output.Folder, Reports.Wording.Spelt(outcome), OptionsOf(call), name => names[name]);
        output.ForgetWithdrawn();
    }

    internal static WriteOptions OptionsOf(CallContext call) =>
        new()
        {
            Unit = call.Get(Unit) switch
            {
                "us" => ElapsedUnit.Us,
                "ns" => ElapsedUnit.Ns,
                _ => ElapsedUnit.Ms,
            },
            Warn = note => WarnIfOfUse(call, note),
            Clock = call.Clock,
        };

    // Another service's job has no use for advice on Jenkins' charts.
    private static void WarnIfOfUse(CallContext call, Note note)
    {
        var isOfCharts = note is InputNote.ChartedAsZero or InputNote.MergedByJenkins;
        if (!isOfCharts || CiJob.Detect(call.Variables) is null or { Service: CiService.Jenkins })
            call.Warn(note);
    }
}
