namespace PerfCI.Cli;

/// <summary>perfci list: names the selected tests.</summary>
internal sealed class ListCommand : PerfCommand
{
    public ListCommand()
        : base("list", "Name the tests of a suite.", "perfci list", "perfci list perf --tag fast --json")
    {
        Arguments.Add(SuiteOptions.Targets);
        Accept([.. SuiteOptions.Options, CommonOptions.Json]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        IReadOnlyList<TestInfo> tests;
        using (var progress = new ProgressDisplay(call))
            tests = (await SuiteOptions.LoadAsync(call, progress)).Tests;

        if (call.Json)
        {
            Printer.Json(
                call,
                new
                {
                    Tests = tests.Select(test => new
                    {
                        test.Name,
                        test.Tags,
                        test.Parameters,
                        test.Source,
                    }),
                }
            );
        }
        else
        {
            foreach (var test in tests)
                Printer.Line(call, test.Name);
        }

        return ExitCode.Passed;
    }
}
