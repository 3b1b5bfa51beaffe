using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>
/// Writes the HTML report of a stored build or of a results.json. It measures and stores nothing, and no verdict fails
/// it.
/// </summary>
internal sealed class ReportCommand : PerfCommand
{
    private static readonly Argument<string> Results = new("FILE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description =
            "A results.json, or its folder, to report on with the verdicts that it holds. "
            + "Default: the newest build in the history, judged again.",
    };

    private static readonly Option<string> Id = Flag.Of(
        "--build",
        "ID",
        "The stored build to report on. Default: the newest."
    );
    private static readonly Option<string> Last = Flag.Of(
        "--last",
        "N",
        $"How many builds the trends cover. Default: {ReportFlow.TrendBuilds}."
    );

    public ReportCommand()
        : base(
            "report",
            "Write the HTML report of a build, with trends from the history.",
            "perfci report",
            "perfci report --branch main --out site",
            "perfci report perfci-results/results.json"
        )
    {
        Add(Results);
        Accept(OutputFolder.Out);
        Accept([Id, .. FilterFlags.Options]);
        Accept(BuildIdentity.Base);
        Accept(Last);
        Accept([.. Histories.Settings, .. RuleSettings.Settings]);
        Accept(Flag.Json);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var last = call.Get(Last, Values.Count(1));
        var request = new ReportRequest(call.Get(Results), call.Get(Id), FilterFlags.Read(call), last);
        var (index, outcome) = ReportFlow.Run(call.Pipeline, request);

        var build = outcome.Results.Build;
        var subject = Figures.Phrase(" of build ", build?.Id) + Figures.Phrase(" of ", build?.Branch);
        var json = new
        {
            Report = index,
            Build = build?.Id,
            Verdict = outcome.Passed ? "pass" : "fail",
        };
        return Done(call, new Sentences(json, $"Wrote the report{subject}: {index}"));
    }
}
