namespace PerfCI.Reports;

/// <summary>What goes to standard error beside the results: tests' logs and warnings.</summary>
public static class Asides
{
    private const int MostLogLines = 50;
    private const int MostNames = 3;

    public static void Write(TextWriter error, Outcome outcome)
    {
        foreach (var test in outcome.Results.Tests)
        {
            if (test.Log.Count > 0)
                Log(error, test);
            foreach (var attachment in test.Attachments)
                error.WriteLine(SafeText.Line($"{test.Name} attached {attachment}"));
        }

        foreach (var warning in Warnings(Wording.Spelt(outcome)))
            error.WriteLine(SafeText.Lines($"warning: {warning}"));
    }

    /// <summary>The warnings that qualify a verdict, each once, with the tests that it concerns.</summary>
    public static IEnumerable<string> Caveats(Outcome outcome)
    {
        var general = outcome.Results.Warnings.Where(note => note.QualifiesVerdict).Select(Wording.Of);
        var ofTests = OfTests(outcome, test =>
            test.Facts.Notes.Where(note => note.QualifiesVerdict).Select(Wording.Of)
        );
        return outcome.Judgement is null ? [] : general.Concat(ofTests).Distinct();
    }

    /// <summary>Every other warning once, with the tests that it concerns.</summary>
    public static IEnumerable<string> Warnings(Outcome outcome)
    {
        var all = outcome.Results.Warnings.Select(Wording.Of).Concat(OfTests(outcome, test => test.Warnings));
        foreach (var warning in all.Except(Caveats(outcome)))
            yield return warning;
        if (
            outcome
                .Judgement?.Tests.Where(test => test.Verdict == Verdict.Inconclusive)
                .Select(test => test.Name)
                .ToList()
            is [_, ..] unclear
        )
            yield return $"{Names(unclear)}: inconclusive, so a slowdown cannot be ruled out.";
    }

    private static IEnumerable<string> OfTests(Outcome outcome, Func<TestResult, IEnumerable<string>> warningsOf) =>
        outcome
            .Results.Tests.SelectMany(warningsOf, (test, warning) => new { test.Name, Warning = warning })
            .GroupBy(entry => entry.Warning, entry => entry.Name)
            .Select(alike => $"{Names([.. alike.Distinct()])}: {alike.Key}");

    internal static string Names(IReadOnlyList<string> names) => Shortlist.Of(MostNames, names);

    private static void Log(TextWriter error, TestResult test)
    {
        var lines = test.Log.SelectMany(SafeText.Split).ToList();
        error.WriteLine(
            SafeText.Line(
                $"Log of {test.Name}{(lines.Count > MostLogLines ? $" (the last {MostLogLines} of {Figures.Number(lines.Count)} lines)" : "")}:"
            )
        );
        foreach (var line in lines.TakeLast(MostLogLines))
            error.WriteLine(SafeText.Line($"  | {line}"));
    }
}
