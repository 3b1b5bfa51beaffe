using System.CommandLine;
using PerfCI.Formats;
using PerfCI.History;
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
            "A results.json, or its folder, to report on with the verdicts that it holds. Default: the newest build in the history, judged again.",
    };

    private static readonly Option<string> Id = new("--build")
    {
        HelpName = "ID",
        Description = "The stored build to report on. Default: the newest.",
    };
    private static readonly Option<string> Last = new("--last")
    {
        HelpName = "N",
        Description = $"How many builds the trends cover. Default: {ReportFiles.TrendBuilds}.",
    };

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
        Accept([
            CommonOptions.Out,
            Id,
            .. BuildFilter.Options,
            BuildIdentity.Base,
            Last,
            .. HistoryOptions.Options,
            .. TestRules.Options,
            CommonOptions.Json,
        ]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var last = HistoryOptions.Count(call, Last, least: 1) ?? ReportFiles.TrendBuilds;
        using var history = HistoryOptions.Open(call);
        var outcome = call.Get(Results) is { } file
            ? ResultsJson.Read(Directory.Exists(file) ? Path.Combine(file, ResultsJson.FileName) : file)
            : Stored(call, history);
        var index = HtmlReport.Write(
            OutputFolder.Prepare(call),
            outcome,
            ReportFiles.Trends(call, history, outcome, last)
        );
        if (call.Json)
            Printer.Json(
                call,
                new
                {
                    Report = index,
                    Build = outcome.Results.Build?.Id,
                    Verdict = outcome.Passed ? "pass" : "fail",
                }
            );
        else
            Printer.Line(
                call,
                $"Wrote the report{Figures.Phrase(" of build ", outcome.Results.Build?.Id)}{Figures.Phrase(" of ", outcome.Results.Build?.Branch)}: {index}"
            );
        return Task.FromResult(ExitCode.Passed);
    }

    private static Outcome Stored(Invocation call, HistoryStore history)
    {
        var build = Newest(call, history);
        var results = (history.Results(build) ?? new() { Tests = [] }) with { Build = build };
        var gated = Gating.Judge(
            call,
            results,
            new(build, call.Get(BuildIdentity.Base) ?? build.Branch, BaseCommit: null, InCi: false)
        );
        var judgement = gated.Judgement with
        {
            Notes =
            [
                .. gated.Judgement.Notes,
                "This build was judged again from the history, with the present settings.",
            ],
        };
        return new()
        {
            Results = results,
            Judgement = judgement,
            BaselineTests = gated.BaselineTests,
        };
    }

    // A history that came from CI has no build of the reader's own testbed, and perhaps none of their branch.
    private static Build Newest(Invocation call, HistoryStore history)
    {
        var here = BuildIdentity.Resolve(call, results: null).Build;
        var asked = BuildFilter.Query(call) with { Id = call.Get(Id), Last = 1 };
        var (branch, testbed) = (asked.Branch, asked.Testbed);
        var onThisBranch = asked with { Branch = branch ?? here.Branch, AnyBranch = false };
        return new[] { onThisBranch with { Testbed = testbed ?? here.Testbed }, onThisBranch, asked }
            .SelectMany(history.Builds)
            .FirstOrDefault()
            ?? throw new PerfCIException(
                $"There is nothing to report: {history.Name} holds no build"
                    + $"{Figures.Phrase(" ", asked.Id)}{Figures.Phrase(" of ", branch)}{Figures.Phrase(" on testbed ", testbed)}. "
                    + $"See perfci history for what it holds, make a build with perfci run, or name a {ResultsJson.FileName}."
            );
    }
}
