using System.CommandLine;
using PerfCI.Analysis;

namespace PerfCI.Cli;

internal sealed class BacktestCommand : PerfCommand
{
    private const int UsualBuilds = 100;

    private static readonly Option<string> Last = new("--last")
    {
        HelpName = "N",
        Description = $"How many of the newest builds to replay. Default: {UsualBuilds}.",
    };

    public BacktestCommand()
        : base(
            "backtest",
            "Rate the gate on your history: how often it would have failed, and what it can detect.",
            "perfci backtest --branch main",
            "perfci backtest --threshold 10% --last 500"
        )
    {
        Arguments.Add(BranchHistory.Test);
        Accept([Last, TestRules.Threshold, TestRules.Statistic, .. BranchHistory.Options]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var builds = HistoryOptions.Count(call, Last, least: 1) ?? UsualBuilds;
        var history = BranchHistory.Read(call, int.CreateSaturating((long)builds + BaselineBuilds.Window));
        var backtest = Backtest.Of(history.Timeline, builds, call.Rules())
            ?? throw new PerfCIException(
                $"There is nothing to replay: no test was measured in two builds of {history.Title}. Record more builds, or choose others with --branch and --testbed."
            );
        if (call.Json)
            BacktestOutput.Json(call, history, backtest);
        else
            BacktestOutput.Text(call, history, backtest);
        return Task.FromResult(ExitCode.Passed);
    }
}
