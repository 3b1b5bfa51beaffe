using System.Text;
using static PerfCI.Reports.MarkdownText;

namespace PerfCI.Reports;

/// <summary>
/// summary.md, the step summary and the pull-request comment: the verdict and the few tests that matter, with the rest
/// folded.
/// </summary>
public sealed class MarkdownReport
{
    private const int MostLeadingTests = 10;
    private const int MostLeadingRequests = 25;
    private const int MostExplainedTests = 5;
    private const int MostMethods = 5;
    private const int MostDiagnosticLines = 12;
    private const int MostNotes = 10;

    // Kept free for the end of a fold and the line that says what was left out.
    private const int Reserve = 200;

    private readonly StringBuilder text = new();
    private int room;

    private MarkdownReport(int maxBytes) => room = maxBytes - Reserve;

    /// <summary>
    /// At most <paramref name="maxBytes"/> of UTF-8, and so at most as many characters. What does not fit is left out
    /// whole, least important first.
    /// </summary>
    /// <param name="reportUrl">The page where the full report can be had.</param>
    public static string Of(Outcome outcome, int maxBytes = int.MaxValue, string? reportUrl = null)
    {
        var findings = new Findings(outcome);
        var report = new MarkdownReport(maxBytes);
        report.Lead(findings, reportUrl);
        report.Rest(findings);
        return report.text.ToString();
    }

    private void Lead(Findings findings, string? reportUrl)
    {
        var outcome = findings.Outcome;
        var headline = findings.Headline;
        var sign = headline.Tone switch
        {
            Tone.Bad => "❌",
            Tone.Doubt => "⚠️",
            _ => "✅",
        };
        Add($"### {sign} Performance tests {headline.Result.ToLowerInvariant()}: {Plain(headline.Cause)}");
        if (outcome.Error is { } error)
            Add(Block(SafeText.Split(error).Take(MostDiagnosticLines)));

        var tally = string.Join(
            ", ",
            BuildSentences.Tally(findings).Select(entry => $"{Figures.Number(entry.Count)} {entry.Word}")
        );
        Add(
            Figures.Join(
                " ",
                Figures.Phrase($"{Units.Count(findings.Tests.Count, "test")}: ", tally, "."),
                Plain(BuildSentences.Baseline(findings)),
                BuildSentences.Sensitivity(findings),
                Figures.Phrase("[Full report](<", WebAddress.Checked(reportUrl), ">)")
            )
        );
        if (LoadTables.Fit(findings))
            Rows(LoadTables.Requests(findings.WorstFirst.Take(MostLeadingRequests)), findings.Tests.Count, "below");
        else if (findings.Notable.Count > 0)
            Rows(
                ResultTables.Verdicts(findings.Notable.Take(MostLeadingTests)),
                findings.Notable.Count,
                "that changed"
            );
        foreach (var note in findings.Notes.Take(MostNotes))
            Add($"> {Plain(note)}");
        if (findings.Notes.Count - MostNotes is > 0 and var more)
            Add($"> The full report has {Units.Count(more, "more note")}.");
        foreach (
            var finding in SharedCause.Among(findings.Notable.Where(test => test.IsBadNews)).Take(MostExplainedTests)
        )
            Explain(finding, findings);
    }

    private void Explain(SharedCause finding, Findings findings)
    {
        var test = finding.Test;
        if (
            !Add(
                Figures.Join(
                    " ",
                    [
                        Code(test.Name),
                        Plain(TestSentences.Claim(test, findings.Baseline)),
                        .. TestSentences.Remarks(test).Take(MostNotes).Select(Plain),
                        Plain(CauseSentences.Others(finding)),
                    ]
                )
            )
        )
            return;

        if (test is { Broken: true, Result.Problems: [{ Diagnostics: { } diagnostics }, ..] })
            Add(Block(SafeText.Split(diagnostics.TrimEnd()).Take(MostDiagnosticLines)));
        if (test.Profile is { Methods.Count: > 0 } profile)
            Add(
                $"{Plain(ProfileTables.Title(profile))}:\n\n{string.Join('\n', Table(ProfileTables.Methods(profile, MostMethods)))}"
            );
        if (TestSentences.WaysOut(test, findings.Baseline, finding.ToAccept(findings)).ToList() is [_, ..] ways)
            Add(Block(ways.SelectMany(way => new[] { $"# {way.Purpose}:", way.Command })));
    }

    private void Rest(Findings findings)
    {
        if (ResultTables.Alternatives(findings).ToList() is [_, ..] rankings)
            Fold("Alternatives", () =>
                rankings.Take(MostLeadingTests).ToList().ForEach(ranking => Add(string.Join('\n', Table(ranking))))
            );
        if (CauseSentences.Reasons(findings) is { Rows.Count: > 0 } reasons)
            Fold("Why these tests were timed", () => Add(string.Join('\n', Table(reasons))));
        if (Asides.Warnings(findings.Outcome).ToList() is [_, ..] warnings)
            Fold(Units.Count(warnings.Count, "warning"), () =>
                Add(string.Join('\n', warnings.Take(MostNotes).Select(warning => $"- {Plain(warning)}")))
            );
        if (
            findings.Tests.Count == 0
            || (LoadTables.Fit(findings) && findings.Tests.Count <= MostLeadingRequests)
            || (findings.Tests.Count == findings.Notable.Count && findings.Tests.Count <= MostLeadingTests)
        )
            return;

        var all = ResultTables.Main(findings, findings.WorstFirst);
        Fold($"All tests ({Figures.Number(all.Rows.Count)})", () => Rows(all, all.Rows.Count, "in the full report"));
    }

    private void Fold(string title, Action fill)
    {
        if (!Add($"<details><summary>{title}</summary>"))
            return;
        fill();
        Append("</details>\n\n");
    }

    private void Rows(TextTable table, int total, string others)
    {
        const int HeaderLines = 2;
        var left = room - 1;
        var lines = Table(table).TakeWhile(line => (left -= Encoding.UTF8.GetByteCount(line) + 1) >= 0).ToList();
        var shown = Math.Max(0, lines.Count - HeaderLines);
        if (shown > 0)
            Add(string.Join('\n', lines));
        if (shown < total && room >= 0)
            Append($"… and {Units.Count(total - shown, "more test")} {others}.\n\n");
    }

    private bool Add(string block)
    {
        var fits = Encoding.UTF8.GetByteCount(block) + 2 <= room;
        if (fits && block.Length > 0)
            Append(block + "\n\n");
        return fits;
    }

    private void Append(string piece)
    {
        text.Append(piece);
        room -= Encoding.UTF8.GetByteCount(piece);
    }
}
