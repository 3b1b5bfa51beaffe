namespace PerfCI.Cli;

/// <summary>perfci test: runs performance tests as plain unit tests.</summary>
internal sealed class TestCommand : PerfCommand
{
    public TestCommand()
        : base(
            "test",
            "Run each test once without measuring it, and write junit.xml.",
            "perfci test",
            "perfci test perf --tag fast --isolation none"
        )
    {
        Arguments.Add(SuiteFlags.Targets);
        Accept([.. SuiteFlags.Commands, .. SuiteFlags.Selection]);
        Accept([.. SamplingSettings.Untimed, OutputFolder.Out]);
        Accept(Flag.Json);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var outcome = await TestFlow.RunAsync(call.Pipeline, SuiteFlags.Read(call));
        Printer.Print(call, outcome);
        return ExitCode.Of(outcome);
    }
}
