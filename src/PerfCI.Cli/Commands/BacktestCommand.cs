namespace PerfCI.Cli;

internal sealed class BacktestCommand()
    : StudyCommand(
        "backtest",
        "Rate the gate on your history: how often it would have failed, and what it can detect.",
        meaningOfLast: $"How many of the newest builds to replay. Default: {StudyFlow.ReplayedBuilds}.",
        "perfci backtest --branch main",
        "perfci backtest --threshold 10% --last 500"
    )
{
    public override Task<int> RunAsync(Invocation call) => Done(call, StudyFlow.Replay(call.Pipeline, Read(call)));
}
