namespace PerfCI.Reports;

/// <summary>What goes to standard error beside the results: tests' logs and warnings.</summary>
internal static class Asides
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

        foreach (var warning in Warnings(outcome))
            error.WriteLine(SafeText.Lines($"warning: {warning}"));
    }

    /// <summary>Every warning once, with the tests that it concerns.</summary>
    public static IEnumerable<string> Warnings(Outcome outcome)
    {
        foreach (var warning in outcome.Results.Warnings.Distinct())
            yield return warning;
        var ofTests = outcome.Results.Tests.SelectMany(
            test => test.Warnings,
            (test, warning) => new { test.Name, Warning = warning }
        );
        foreach (var alike in ofTests.GroupBy(entry => entry.Warning))
            yield return $"{Names([.. alike.Select(entry => entry.Name).Distinct()])}: {alike.Key}";
        if (
            outcome
                .Judgement?.Tests.Where(test => test.Verdict == Verdict.Inconclusive)
                .Select(test => test.Name)
                .ToList()
            is [_, ..] unclear
        )
            yield return $"{Names(unclear)}: inconclusive, so a slowdown cannot be ruled out.";
    }

    private static string Names(List<string> names) =>
        string.Join(", ", names.Take(MostNames))
        + (names.Count > MostNames ? $" and {Figures.Number(names.Count - MostNames)} more" : "");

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
