using System.CommandLine;
using PerfCI.History;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class ExportCommand : PerfCommand
{
    private static readonly Argument<string> Target = new("FILE") { Description = "The zip file to write." };

    public ExportCommand()
        : base(
            "export",
            "Write the whole history to one file, as a backup or to move it.",
            "perfci history export history.zip"
        )
    {
        Arguments.Add(Target);
        Accept([.. HistoryOptions.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var path = HistoryOptions.ArchivePath(call, Target);
        using var history = HistoryOptions.Open(call);
        // A mistyped --db must not replace a good backup with an empty one.
        if (history.Exchange.List() is [])
            throw new PerfCIException(HistoryOptions.IsEmpty(history));

        var exported = Archive.Export(history, path);
        if (call.Json)
            Printer.Json(call, new { Exported = exported });
        else
            Printer.Line(call, $"Exported {exported} to {path}.");
        return Task.FromResult(ExitCode.Passed);
    }
}
