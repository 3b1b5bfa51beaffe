using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>The files in the output folder that people read.</summary>
internal static class ReportFiles
{
    public const int TrendBuilds = 500;

    /// <param name="timeline">The baseline's builds, with or without the outcome's own.</param>
    public static void Write(OutputClaim output, Outcome outcome, Timeline timeline)
    {
        WholeFile.Write(output.PathOf(OutputFile.Summary), MarkdownReport.Of(outcome));
        WriteHtml(output, outcome, timeline);
    }

    /// <summary>Returns the path of the first page.</summary>
    public static string WriteHtml(OutputClaim output, Outcome outcome, Timeline timeline) =>
        HtmlReport.Write(output.Folder, outcome, timeline, output.NameOf(OutputFile.Report));

    /// <summary>
    /// Puts a profile into the report of the run whose results are in the folder, or else into a report of its own.
    /// </summary>
    public static void AddProfile(CallContext call, OutputClaim output, TestResult result, TestProfile profile)
    {
        var (outcome, timeline) = (
            new Outcome { Results = new() { Tests = [result with { Name = profile.Test }] } },
            Timeline.Empty
        );
        try
        {
            if (OutputFolder.LastOutcome(call) is { } earlier)
            {
                outcome = earlier;
                using var history = Histories.Open(call);
                timeline = Trends(call, history, outcome, BuildQuery.All, TrendBuilds);
            }
        }
        catch (PerfCIException error)
        {
            call.Warn(new PipelineNote.EarlierRunUnreadable(Wording.Of(error)));
        }

        WriteHtml(
            output,
            outcome with
            {
                Profiles = [.. outcome.Profiles.Where(other => other.Test != profile.Test), profile],
            },
            timeline
        );
    }

    /// <summary>The builds up to an outcome's own, of the branch that it was judged against.</summary>
    public static Timeline Trends(CallContext call, HistoryStore history, Outcome outcome, BuildQuery asked, int builds)
    {
        var build = outcome.Results.Build;
        var judgedAgainst =
            outcome.Judgement?.Baseline is { Kind: BaselineKind.History } baseline
            && baseline.Name != HistoryBaseline.NameOf(null)
                ? baseline.Name
                : null;
        var branch = call.Get(BuildIdentity.Base) ?? judgedAgainst ?? asked.Branch ?? build?.Branch;
        var query = new BuildQuery(asked.Testbed ?? build?.Testbed ?? BuildIdentity.TestbedOf(call), branch)
        {
            Last = builds,
            Where = other => build is null || other.Time <= build.Time,
        };
        var rules = call.Rules;
        return history.Timeline(query, rules);
    }
}
