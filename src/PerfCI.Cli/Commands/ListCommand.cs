using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>perfci list: names the selected tests.</summary>
internal sealed class ListCommand : PerfCommand
{
    public ListCommand()
        : base("list", "Name the tests of a suite.", "perfci list", "perfci list perf --tag fast --json")
    {
        Arguments.Add(SuiteFlags.Targets);
        Accept([.. SuiteFlags.Selection, Flag.Json]);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var tests = await TestFlow.ListAsync(call.Pipeline, SuiteFlags.Read(call));
        var described = tests.Select(test => new
        {
            test.Name,
            test.Tags,
            test.Parameters,
            test.Source,
        });
        return await Done(call, new Sentences(new { Tests = described }, tests.Select(test => test.Name)));
    }
}
