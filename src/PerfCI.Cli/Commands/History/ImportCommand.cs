using System.CommandLine;
using PerfCI.Reports;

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
        Accept(Histories.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var (imported, history) = UpkeepFlow.Import(call.Pipeline, call.Get(Source) ?? "");
        var line = imported == default ? $"{history} had all of it already." : $"Imported {imported} into {history}.";
        return Done(call, new Sentences(new { Imported = imported }, line));
    }
}
