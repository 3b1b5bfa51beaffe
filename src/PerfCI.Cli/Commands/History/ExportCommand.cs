using System.CommandLine;
using PerfCI.Reports;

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
        Accept(Histories.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var path = call.Get(Target) ?? "";
        var exported = UpkeepFlow.Export(call.Pipeline, path);
        return Done(call, new Sentences(new { Exported = exported }, $"Exported {exported} to {path}."));
    }
}
