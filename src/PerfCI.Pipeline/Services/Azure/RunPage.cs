using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>The logging commands that put a verdict on a run's page in Azure Pipelines.</summary>
internal static class RunPage
{
    public static IEnumerable<string> Commands(Outcome outcome, string? outputFolder)
    {
        if (SummaryIn(outputFolder) is { } summary)
            yield return $"##vso[task.uploadsummary]{Data(summary)}";
        if (!outcome.Passed)
        {
            var cause = outcome.Error ?? $"Performance tests failed: {new Findings(outcome).Headline.Cause}.";
            yield return $"##vso[task.logissue type=error]{Data(SafeText.Lines(cause))}";
        }
    }

    private static string? SummaryIn(string? folder) =>
        folder is null
            ? null
            : new[] { OutputFile.Summary.SpareName, OutputFile.Summary.Name }
                .Select(name => Path.GetFullPath(Path.Combine(folder, name)))
                .FirstOrDefault(OutputFile.Summary.IsOwnAt);

    // The agent reads a lone percent sign as itself.
    private static string Data(string text) => text.ReplaceLineEndings("%0A");
}
