using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>perfci profile: where one test's time and memory go.</summary>
internal sealed class ProfileCommand : PerfCommand
{
    private static readonly Argument<string> Test = new("TEST")
    {
        Description =
            "The test's name, or a pattern or part of it that fits one test. End it in <label> for one region.",
    };
    private static readonly Option<string> Against = Flag.Of(
        "--against",
        "REF",
        "Profile this commit too, and rank methods by the time that they gained."
    );

    public ProfileCommand()
        : base(
            "profile",
            "Show where a test's time and memory go.",
            "perfci profile \"Total(Items=1000)\"",
            "perfci profile \"Total(Items=1000)\" perf --against main"
        )
    {
        Arguments.Add(Test);
        Arguments.Add(SuiteFlags.Targets);
        Accept(Against);
        Accept([Profiling.Duration, .. SuiteSelection.Building, .. SamplingSettings.Shared]);
        Accept([.. Histories.Settings, OutputFolder.Out]);
        Accept(Flag.Json);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var request = new ProfileRequest(call.Get(Test) ?? "", call.Get(Against), SuiteFlags.Read(call));
        var (profile, result, report) = await ProfileFlow.RunAsync(call.Pipeline, request);
        if (profile is null)
        {
            Printer.Print(call, new Outcome { Results = new() { Tests = [result] } });
            return ExitCode.TestsBroken;
        }

        Printer.Print(call, profile);
        call.Tell($"The flame graph is in {Path.Combine(report, ReportPaths.Page(profile.Test))}");
        call.Tell($"The speedscope file is {Path.Combine(report, ReportPaths.Speedscope(profile.Test))}");
        return ExitCode.Passed;
    }
}
