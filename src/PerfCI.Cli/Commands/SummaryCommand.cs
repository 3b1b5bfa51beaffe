using System.CommandLine;
using PerfCI.Formats;

namespace PerfCI.Cli;

/// <summary>Prints each test's statistics, and judges nothing.</summary>
internal sealed class SummaryCommand : PerfCommand
{
    private readonly Argument<string[]> files = ResultInput.Files();

    public SummaryCommand()
        : base(
            "summary",
            "Print the statistics of each test in result files.",
            "perfci summary perfci-results",
            "perfci summary load-test.jtl --max-error-rate 1% --json"
        )
    {
        Arguments.Add(files);
        Accept([.. ResultInput.Options, CommonOptions.Json]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var results = ResultInput.Read(call, call.Get(files) ?? []);
        Printer.Print(call, new Outcome { Results = results });
        if (results.Tests.Any(TestRows.HasTime))
            return Task.FromResult(ExitCode.Passed);

        call.Error.WriteLine("error: No test has a passed sample with a time.");
        return Task.FromResult(ExitCode.TestsBroken);
    }
}
