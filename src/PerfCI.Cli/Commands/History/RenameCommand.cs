using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli.HistoryCommands;

internal sealed class RenameCommand : PerfCommand
{
    private static readonly Argument<string> Old = new("OLD")
    {
        Description =
            "The name in the history. It includes the test's parameter values and regions, and may have one *.",
    };
    private static readonly Argument<string> New = new("NEW") { Description = "The name that the test has now." };

    public RenameCommand()
        : base(
            "rename",
            "Carry a test's history over to its new name.",
            "perfci history rename Shop.CartTests/Total Shop.CartTests/Sum",
            "perfci history rename \"Shop.CartTests/*\" \"Store.BasketTests/*\""
        )
    {
        Arguments.Add(Old);
        Arguments.Add(New);
        Accept(Histories.Settings);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call) =>
        Done(call, new RenameReport(UpkeepFlow.Rename(call.Pipeline, call.Get(Old) ?? "", call.Get(New) ?? "")));
}
