namespace PerfCI.Cli;

/// <summary>Prints each test's statistics, and judges nothing.</summary>
internal sealed class SummaryCommand : PerfCommand
{
    public SummaryCommand()
        : base(
            "summary",
            "Print the statistics of each test in result files.",
            "perfci summary perfci-results",
            "perfci summary load-test.jtl --max-error-rate 1% --json"
        )
    {
        Arguments.Add(InputFlags.Files);
        Accept([.. InputFlags.Options, Flag.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var outcome = SummaryFlow.Run(call.Pipeline, InputFlags.Read(call));
        Printer.Print(call, outcome);
        if (SummaryFlow.HasTimes(outcome))
            return Task.FromResult(ExitCode.Passed);

        call.Tell("error: No test has a passed sample with a time.");
        return Task.FromResult(ExitCode.TestsBroken);
    }
}
