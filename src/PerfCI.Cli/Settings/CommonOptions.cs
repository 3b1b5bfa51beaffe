using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>Options that belong to no one stage.</summary>
internal static class CommonOptions
{
    public static readonly Option<bool> Json = new("--json")
    {
        Description = "Print one JSON object on standard output.",
    };

    public static readonly Setting<string?> Out = new(
        "--out",
        "The folder for the result files and the report. Default: perfci-results.",
        Values.Location("FOLDER")
    );

    public static string OutputFolder(Invocation call) => call.Get(Out) ?? "perfci-results";
}
