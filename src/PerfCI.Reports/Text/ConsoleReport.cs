namespace PerfCI.Reports;

/// <summary>An outcome as text. What matters most comes last, where a terminal and a log leave the reader.</summary>
public static class ConsoleReport
{
    private const int MostHarmlessChanges = 20;
    private const int MostUnaffectedRows = 20;
    private const int MostProblems = 5;
    private const int MostDiagnosticLines = 40;
    private const int MostMethods = 15;
    private const int MostTypes = 8;
    private const int MostRowsAmongResults = 5;

    public static void Write(IScreen screen, Findings findings)
    {
        foreach (var test in findings.Tests.Where(test => test.Broken))
            Diagnostics(screen, test);
        var listed =
            findings.Unaffected > MostUnaffectedRows
                ? [.. findings.Tests.Where(test => !test.Unaffected)]
                : findings.Tests;
        if (listed.Count > 0)
            screen.Table(ResultTables.Main(findings, listed));
        if (listed.Count < findings.Tests.Count)
            screen.Line(
                $"{Units.Count(findings.Unaffected, "unaffected test")} ran without being timed. The report lists them."
            );
        screen.Line(BuildSentences.Totals(findings));
        Apart(screen, CauseSentences.Reasons(findings));

        foreach (var ranking in ResultTables.Alternatives(findings))
            Apart(screen, ranking);
        foreach (var profile in findings.Outcome.Profiles)
        {
            screen.Line();
            Profile(screen, profile, MostRowsAmongResults, MostRowsAmongResults);
        }

        Changes(screen, findings);
        Apart(screen, ResultTables.Problems(findings));
        if (findings.Baseline is null)
            return;

        screen.Line();
        string[] sentences =
        [
            BuildSentences.Baseline(findings),
            BuildSentences.Sensitivity(findings),
            .. findings.Notes,
        ];
        foreach (var sentence in sentences.Where(sentence => sentence.Length > 0))
            screen.Line(sentence);
        screen.Line($"{findings.Headline}.", findings.Headline.Tone);
    }

    public static void Write(IScreen screen, TestProfile profile) => Profile(screen, profile, MostMethods, MostTypes);

    private static void Profile(IScreen screen, TestProfile profile, int methods, int types)
    {
        screen.Line($"Profile of {profile.Test}");
        screen.Line($"{ProfileTables.Title(profile)}, for one call of the test:");
        Apart(screen, ProfileTables.Methods(profile, methods));
        Apart(screen, ProfileTables.Allocations(profile, types));
        screen.Line();
        foreach (
            var sentence in profile
                .Notes.Select(Wording.Of)
                .Prepend(ProfileTables.Memory(profile))
                .Where(sentence => sentence.Length > 0)
        )
            screen.Line(sentence);
    }

    private static void Changes(IScreen screen, Findings findings)
    {
        var changed = SharedCause.Among(findings.Notable.Where(test => !test.Broken)).ToList();
        var shown = changed.Count(finding => finding.Test.Blocks) + MostHarmlessChanges;
        if (changed.Count > 0)
            screen.Line();
        foreach (var finding in changed.Take(shown))
        {
            var test = finding.Test;
            screen.Line($"{test.Name} {TestSentences.Claim(test, findings.Baseline)}", test.Tone);
            foreach (
                var remark in TestSentences
                    .Remarks(test)
                    .Append(CauseSentences.Others(finding))
                    .Append(TestSentences.Context(test))
                    .Where(remark => remark.Length > 0)
            )
                screen.Line($"  {remark}");
            foreach (var way in TestSentences.WaysOut(test, findings.Baseline, finding.ToAccept(findings)))
                screen.Line($"  {way.Purpose}: {way.Command}");
        }

        if (changed.Count > shown)
            screen.Line(
                $"The table above has {Units.Count(changed.Skip(shown).Sum(finding => 1 + finding.Others.Count), "more such test")}."
            );
    }

    private static void Diagnostics(IScreen screen, TestFinding test)
    {
        if (test.Result is not { } result)
            return;

        foreach (
            var problem in result
                .Problems.Where(problem => problem.Diagnostics is not null || problem.Source is not null)
                .Take(MostProblems)
        )
        {
            screen.Line($"{test.Name}: {problem.Reason}", Tone.Bad);
            var lines = problem.Diagnostics is { } text ? SafeText.Split(text.TrimEnd()) : [];
            foreach (var line in lines.SkipWhile(line => line == problem.Reason).Take(MostDiagnosticLines))
                screen.Line($"  {line}");
            if (lines.Length > MostDiagnosticLines + 1)
                screen.Line("  … (the rest is in results.json and the report)");
            if (
                problem.Source is { } source
                && !lines.Any(line => line.Contains(source.File, StringComparison.Ordinal))
            )
                screen.Line($"  at {source.File}:{source.Line}");
            screen.Line();
        }
    }

    private static void Apart(IScreen screen, TextTable table)
    {
        if (table.Rows.Count == 0)
            return;
        screen.Line();
        screen.Table(table);
    }
}
