using PerfCI.Formats;
using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <param name="File">A results.json or its folder. Null for a stored build, which is judged again.</param>
/// <param name="BuildId">Null for the newest.</param>
/// <param name="Last">How many builds the trends cover.</param>
public sealed record ReportRequest(string? File, string? BuildId, BuildFilter Builds, int? Last);

/// <param name="Index">The report's first page.</param>
public sealed record Reported(string Index, Outcome Outcome);

/// <summary>perfci report: writes the HTML report of a build. It measures and stores nothing.</summary>
public static class ReportFlow
{
    public const int TrendBuilds = ReportFiles.TrendBuilds;

    public static Reported Run(CallContext call, ReportRequest request)
    {
        using var history = Histories.Open(call);
        var outcome = request.File is { } file
            ? ResultsJson.Read(Directory.Exists(file) ? Path.Combine(file, ResultsJson.FileName) : file)
            : Stored(call, request, history);
        using var output = OutputFolder.Claim(call, [OutputFile.Report], withdraw: false);
        var trends = ReportFiles.Trends(call, history, outcome, request.Builds.Query, request.Last ?? TrendBuilds);
        return new(ReportFiles.WriteHtml(output, outcome, trends), outcome);
    }

    private static Outcome Stored(CallContext call, ReportRequest request, HistoryStore history)
    {
        var build = Newest(call, request, history);
        return StoredBuild.Judge(call, history, build, call.Get(BuildIdentity.Base) ?? build.Branch);
    }

    // A history that came from CI has no build of the reader's own testbed, and perhaps none of their branch.
    private static Build Newest(CallContext call, ReportRequest request, HistoryStore history)
    {
        var here = BuildIdentity.Resolve(call, new(), results: null).Build;
        var asked = request.Builds.Query with { Id = request.BuildId, Last = 1 };
        var (branch, testbed) = (asked.Branch, asked.Testbed);
        var onThisBranch = asked with { Branch = branch ?? here.Branch, AnyBranch = false };
        return new[] { onThisBranch with { Testbed = testbed ?? here.Testbed }, onThisBranch, asked }
            .SelectMany(history.Builds)
            .FirstOrDefault()
            ?? throw new PerfCIException(
                $"There is nothing to report: {history.Name} holds no build"
                    + $"{Figures.Phrase(" ", asked.Id)}{Figures.Phrase(" of ", branch)}{Figures.Phrase(" on testbed ", testbed)}. "
                    + "See perfci history for what it holds, make a build with perfci run, "
                    + $"or name a {ResultsJson.FileName}."
            );
    }
}
