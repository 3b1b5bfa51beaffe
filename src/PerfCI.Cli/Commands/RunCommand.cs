using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>perfci run: the whole pipeline.</summary>
internal sealed class RunCommand : PerfCommand
{
    private static readonly Option<string[]> Results = new("--results")
    {
        HelpName = "FILE",
        Description = "Take results that were measured elsewhere: files, folders or globs, or - for standard input.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option[] measuring =
    [
        .. SuiteFlags.Commands,
        .. SuiteFlags.Selection,
        .. SettingOption.Of(SamplingSettings.Settings),
    ];

    public RunCommand()
        : base(
            "run",
            "Measure a suite, export the results, judge them against the history, record them and write the report.",
            "perfci run",
            "perfci run perf --filter \"*Total*\" --confirm",
            "perfci run --command \"python3 app.py\"",
            "perfci run --results benchmarks.json"
        )
    {
        Arguments.Add(SuiteFlags.Targets);
        Accept([Results, .. measuring]);
        Accept(InputFlags.Baseline);
        Accept(Gating.Settings);
        Accept(BuildFlags.Options);
        Accept(BuildIdentity.Settings);
        Accept([.. Confirmation.Settings, Storing.Skip]);
        Accept(InputFlags.Options);
        Accept(Publisher.Settings);
        Accept(Flag.Json);
    }

    public override async Task<int> RunAsync(Invocation call)
    {
        var input = InputFlags.Read(call, call.Get(Results) ?? []);
        if (input.Files.Count > 0 && ForMeasuring(call) is { } clash)
            throw new PerfCIException($"{clash} does not go with {Results.Name}, which measures nothing.");

        var baseline = call.Get(InputFlags.Baseline);
        var request = new RunRequest(SuiteFlags.Read(call), input, BuildFlags.Read(call), baseline);
        return await Printer.AnnounceAsync(call, await RunFlow.RunAsync(call.Pipeline, request));
    }

    public override void Abandon(Invocation call) =>
        OutputFolder.Withdraw(call.Pipeline, call.FilesNamed(Results, InputFlags.Baseline));

    private string? ForMeasuring(Invocation call) =>
        call.Get(SuiteFlags.Targets) is [var target, ..]
            ? target
            : Array.Find(measuring, option => call.Arguments.GetResult(option) is { Implicit: false })?.Name;
}
