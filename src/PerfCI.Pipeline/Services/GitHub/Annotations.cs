using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>Workflow commands that mark the source lines of the tests that need attention.</summary>
internal static class Annotations
{
    private const int MostOfALevel = 10;
    private const int MostMessageLength = 2000;

    /// <param name="workspace">The checkout, as GitHub finds a file only by its path within that.</param>
    public static IEnumerable<string> Of(Outcome outcome, string? workspace)
    {
        var findings = new Findings(outcome);
        var errors = findings.Notable.Where(test => test.Blocks || test.Broken).ToList();
        var warnings = findings
            .Notable.Where(test =>
                test
                    is { Blocks: false, Broken: false }
                        and ({ Verdict: Verdict.Slower } or { Judged.BrokenBudgets.Count: > 0 })
            )
            .Concat(findings.Tests.Where(test => test is { Blocks: false, Verdict: Verdict.Inconclusive }))
            .Distinct()
            .ToList();
        var headline = findings.Headline;
        var summary = $"Performance tests {headline.Result.ToLowerInvariant()}: {headline.Cause}.";
        var isOfBuild = outcome.Error is not null || outcome.FailedOn.Count > 0 || (!outcome.Passed && errors is []);
        string[] buildErrors = isOfBuild ? [Command("error", "PerfCI", outcome.Error ?? summary)] : [];
        string[] buildWarnings =
            headline.Tone == Tone.Doubt
                ? [Command("warning", "PerfCI", string.Join('\n', findings.Notes.Prepend(summary)))]
                : [];
        return
        [
            .. buildErrors,
            .. Level("error", errors, MostOfALevel - buildErrors.Length),
            .. buildWarnings,
            .. Level("warning", warnings, MostOfALevel - buildWarnings.Length),
        ];

        IEnumerable<string> Level(string level, List<TestFinding> tests, int room)
        {
            var causes = SharedCause.Among(tests).ToList();
            var shown = causes.Count <= room ? causes.Count : room - 1;
            foreach (var cause in causes.Take(shown))
            {
                var test = cause.Test;
                string[] sentences =
                [
                    $"{test.Name} {TestSentences.Claim(test, findings.Baseline)}",
                    .. TestSentences.Remarks(test),
                    .. cause.Others.Count > 0 ? [CauseSentences.Others(cause)] : Array.Empty<string>(),
                ];
                yield return Command(level, Title(test), string.Join('\n', sentences), PlaceOf(test, workspace));
            }

            if (causes.Skip(shown).Sum(cause => 1 + cause.Others.Count) is > 0 and var more)
                yield return Command(
                    level,
                    "PerfCI",
                    $"The summary lists {Units.Count(more, "more test")} like these."
                );
        }
    }

    private static string Title(TestFinding test) =>
        test switch
        {
            { Verdict: Verdict.Failed } => "Performance test failed",
            { Verdict: Verdict.Invalid } => "Could not be measured",
            { Verdict: Verdict.Slower } => "Slower",
            { Judged.BrokenBudgets.Count: > 0 } => "Over budget",
            _ when test.Find(Measure.Allocated) is { Regressed: true } => "Allocates more",
            { Judged.Regressed: true } => "A measure got worse",
            { Judged.NotCompared: not null } => "Not compared",
            _ => "Too noisy to tell",
        };

    private static SourceLocation? PlaceOf(TestFinding test, string? workspace) =>
        workspace is null
            ? null
            : InCheckout(test.Broken && test.Result?.Problems is [var problem, ..] ? problem.Source : null, workspace)
                ?? InCheckout(EditOf(test), workspace)
                ?? InCheckout(test.Result?.Source, workspace);

    private static SourceLocation? EditOf(TestFinding test) =>
        test.Judged is { Regressed: true, Cause.Edits: [{ File: { } file, Line: { } line }, ..] }
            ? new(file, line)
            : null;

    // The compiler may have seen another root: a deterministic build's /_/, a container's, or that of another machine.
    private static SourceLocation? InCheckout(SourceLocation? source, string workspace)
    {
        if (source is null)
            return null;

        var (file, root) = (source.File.Replace('\\', '/'), workspace.Replace('\\', '/').TrimEnd('/') + "/");
        if (file.StartsWith(root, StringComparison.Ordinal))
            return source with { File = file[root.Length..] };

        var parts = file.Split(['/', ':'], StringSplitOptions.RemoveEmptyEntries);
        return
            Enumerable
                .Range(0, parts.Length)
                .Select(skipped => string.Join('/', parts[skipped..]))
                .FirstOrDefault(tail => File.Exists(root + tail))
                is { } found
            ? source with
            {
                File = found,
            }
            : null;
    }

    private static string Command(string level, string title, string message, SourceLocation? place = null)
    {
        var where = place is null ? "" : FormattableString.Invariant($"file={Property(place.File)},line={place.Line},");
        return $"::{level} {where}title={Property(title)}::{Data(SafeText.Lines(SafeText.Shorten(message, MostMessageLength)).ReplaceLineEndings("\n"))}";
    }

    private static string Data(string text) =>
        text.Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Property(string text) =>
        Data(text).Replace(":", "%3A", StringComparison.Ordinal).Replace(",", "%2C", StringComparison.Ordinal);
}
