using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>What is said of a build as a whole.</summary>
public static class BuildSentences
{
    /// <summary>What the build was judged against, or nothing if it was not.</summary>
    public static string Baseline(Findings findings) =>
        findings.Baseline switch
        {
            { Kind: BaselineKind.History } baseline =>
                $"Baseline: {Units.Count(baseline.Builds, "build")} of {baseline.Name}{Commits(baseline)}.",
            { Kind: BaselineKind.Paired } baseline =>
                $"Baseline: {baseline.Name}{Commits(baseline)}, measured in turns with the candidate.",
            { Kind: BaselineKind.File } baseline => $"Baseline: the results in {baseline.Name}.",
            _ => "",
        };

    public static string Totals(Findings findings)
    {
        var tests = findings.Outcome.Results.Tests;
        var valid = tests.Count(test => test.Valid);
        var kinds = Join(
            ", ",
            Some(TestStatus.Failed, "failed"),
            Some(TestStatus.Invalid, "not measurable"),
            Some(TestStatus.Filtered, "filtered")
        );
        var cannotRun = findings.Outcome.Results.CannotRun.Count;
        return $"Totals: {Number(valid)} valid, {Number(tests.Count - valid)} invalid{Phrase(" (", kinds, ")")}"
            + (cannotRun > 0 ? $", {Number(cannotRun)} that cannot run." : ".");

        string Some(TestStatus status, string words) =>
            tests.Count(test => test.Status == status) is > 0 and var count ? $"{Number(count)} {words}" : "";
    }

    /// <summary>How many tests have each verdict, worst first.</summary>
    public static IEnumerable<(Verdict Verdict, string Word, int Count)> Tally(Findings findings) =>
        new[]
        {
            Verdict.Failed,
            Verdict.Invalid,
            Verdict.Slower,
            Verdict.Faster,
            Verdict.Inconclusive,
            Verdict.Same,
            Verdict.New,
            Verdict.Missing,
            Verdict.Filtered,
        }
            .Select(verdict => (verdict, Word(verdict), count: findings.Count(verdict)))
            .Append((Verdict.Same, "unaffected", count: findings.Unaffected))
            .Where(entry => entry.count > 0);

    /// <summary>What the verdict could have seen, so that a pass is not taken for more than it is.</summary>
    public static string Sensitivity(Findings findings)
    {
        double[] limits =
        [
            .. findings
                .Tests.Select(test => test.Judged?.Time?.DetectableChange)
                .OfType<double>()
                .Where(double.IsFinite)
                .Order(),
        ];
        return limits switch
        {
            [] => "",
            _ when Percent(limits[0]) == Percent(limits[^1]) =>
                $"The smallest slowdown that could have been seen is {Percent(limits[0])}.",
            _ =>
                $"The smallest slowdown that could have been seen is {Percent(limits[0])} to {Percent(limits[^1])}, depending on the test.",
        };
    }

    private static string Commits(Baseline baseline) =>
        baseline switch
        {
            { FirstCommit: { } first, LastCommit: { } last } when first != last =>
                $" (commits {Commit(first)} to {Commit(last)})",
            { LastCommit: { } last } => $" (commit {Commit(last)})",
            _ => "",
        };
}
