using System.CommandLine;
using PerfCI.Analysis;

namespace PerfCI.Cli;

internal sealed class ChangesCommand : PerfCommand
{
    private static readonly Option<string> Last = new("--last")
    {
        HelpName = "N",
        Description = "Only the newest builds. Default: all.",
    };

    public ChangesCommand()
        : base(
            "changes",
            "Find the builds at which tests became slower or faster.",
            "perfci changes --branch main",
            "perfci changes \"Shop.CartTests/*\" --last 200"
        )
    {
        Arguments.Add(BranchHistory.Test);
        Accept([Last, TestRules.Threshold, TestRules.Statistic, .. BranchHistory.Options]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var history = BranchHistory.Read(call, HistoryOptions.Count(call, Last, least: 1));
        var changes = HistoryChanges.Of(history.Timeline, call.Rules());
        if (call.Json)
            ChangesOutput.Json(call, history, changes);
        else
            ChangesOutput.Text(call, history, changes);
        return Task.FromResult(ExitCode.Passed);
    }
}
