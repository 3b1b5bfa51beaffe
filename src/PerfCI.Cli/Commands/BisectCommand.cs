using System.CommandLine;

namespace PerfCI.Cli;

internal sealed class BisectCommand : PerfCommand
{
    private static readonly Argument<string> Test = new("TEST")
    {
        Description = "The test or labelled region that got slower.",
    };
    private static readonly Option<string> Good = Flag.Of(
        "--good",
        "REF",
        "A commit at which the test was fast.",
        required: true
    );
    private static readonly Option<string> Bad = Flag.Of(
        "--bad",
        "REF",
        "A later commit at which it is slow. Default: HEAD."
    );

    public BisectCommand()
        : base(
            "bisect",
            "Find the commit that slowed a test, by paired comparisons. Your checkout is left alone.",
            "perfci bisect \"Shop.CartTests/Total(Items=10)\" --good v1.0 --bad main"
        )
    {
        Add(Test);
        Add(SuiteFlags.Targets);
        Accept(Good, Bad);
        Accept([RuleSettings.Threshold, .. PairingChoices.Settings, .. SuiteSelection.Building]);
        Accept(SuiteFlags.Commands);
        Accept(SamplingSettings.Paired);
        Accept(Flag.Json);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var (good, bad) = (call.Get(Good) ?? "", call.Get(Bad) ?? "HEAD");
        var request = new BisectRequest(call.Get(Test) ?? "", good, bad, SuiteFlags.Read(call));
        var report = await BisectFlow.RunAsync(call.Pipeline, request);
        Printer.Print(call, report);
        return report.Finding.Candidates.Count > 0 ? ExitCode.Passed : ExitCode.CouldNotRun;
    }
}
