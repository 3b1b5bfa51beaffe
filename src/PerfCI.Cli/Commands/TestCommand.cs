using PerfCI.Formats;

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
        Arguments.Add(SuiteOptions.Targets);
        Accept([
            .. CommandOptions.Options,
            .. SuiteOptions.Options,
            .. ExperimentOptions.Untimed,
            CommonOptions.Out,
            CommonOptions.Json,
        ]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var folder = OutputFolder.Prepare(call);
        Outcome outcome;
        using (var progress = new ProgressDisplay(call))
            outcome = new()
            {
                Results = await ExperimentOptions.RunOnceAsync(
                    call,
                    await SuiteOptions.LoadAsync(call, progress),
                    progress
                ),
            };

        try
        {
            WholeFile.Write(Path.Combine(folder, OutputFiles.JUnit), stream =>
                JUnitWriter.Write(stream, Reports.Wording.Spelt(outcome))
            );
        }
        catch (PerfCIException error)
        {
            outcome = outcome with { Error = error.Message };
        }

        Printer.Print(call, outcome);
        return ExitCode.Of(outcome);
    }
}
