using System.CommandLine;
using PerfCI.History;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class ImportCommand : PerfCommand
{
    private static readonly Argument<string> Source = new("FILE")
    {
        Description = "A file from perfci history export, or another SQLite history.",
    };

    public ImportCommand()
        : base(
            "import",
            "Merge an exported history into this one.",
            "perfci history import history.zip",
            "perfci history import history.zip --db postgresql://perfci@db.example.com/perfci"
        )
    {
        Arguments.Add(Source);
        Accept([.. HistoryOptions.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        using var history = HistoryOptions.Open(call);
        var imported = Archive.Import(history, HistoryOptions.ArchivePath(call, Source));
        if (call.Json)
            Printer.Json(call, new { Imported = imported });
        else
            Printer.Line(
                call,
                imported == default
                    ? $"{history.Name} had all of it already."
                    : $"Imported {imported} into {history.Name}."
            );
        return Task.FromResult(ExitCode.Passed);
    }
}
