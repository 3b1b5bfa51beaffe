using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>What is said of a build as a whole.</summary>
public static class BuildSentences
{
    /// <summary>"Passed" or "Failed".</summary>
    public static string Result(Findings findings) => findings.Outcome.Passed ? "Passed" : "Failed";

    /// <summary>Why the build passed or failed, in lower case and without a full stop.</summary>
    public static string Cause(Findings findings) =>
        findings.Outcome.Passed ? WhyPassed(findings) : WhyFailed(findings);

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
        return $"Totals: {Number(valid)} valid, {Number(tests.Count - valid)} invalid{Phrase(" (", kinds, ")")}.";

        string Some(TestStatus status, string words) =>
            tests.Count(test => test.Status == status) is > 0 and var count ? $"{Number(count)} {words}" : "";
    }

    /// <summary>How many tests have each verdict, worst first.</summary>
    public static IEnumerable<(Verdict Verdict, int Count)> Tally(Findings findings) =>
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
            .Select(verdict => (verdict, count: findings.Count(verdict)))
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

    private static string WhyFailed(Findings findings)
    {
        var blocking = findings
            .Tests.Where(test => test.Blocks)
            .Select(test => test.Judged)
            .OfType<TestVerdict>()
            .ToList();
        var causes = Join(
            ", ",
            findings.Outcome.Error is null ? "" : "the job could not be finished",
            findings.Outcome.Results.Interrupted ? "the run was stopped before its end" : "",
            Tests(findings.Count(Verdict.Failed), "failed", "failed"),
            Tests(findings.Count(Verdict.Invalid), "could not be measured", "could not be measured"),
            Phrase(
                "",
                Tests(blocking.Count(test => test.Verdict == Verdict.Slower), "is", "are"),
                $" slower than {findings.Baseline?.Name}"
            ),
            WorseMeasures(
                blocking
                    .SelectMany(test => test.Measures)
                    .Where(own => own is { Blocks: true, Measure.IsCallTime: false })
            ),
            Tests(blocking.Count(test => test.BrokenBudgets.Count > 0), "is over its budget", "are over their budgets")
        );
        return causes.Length > 0 ? causes
            : blocking.Count > 0 ? Tests(blocking.Count, "got worse", "got worse")
            : "nothing was measured";
    }

    private static string WhyPassed(Findings findings)
    {
        if (findings.Baseline is not { } baseline)
            return Units.Count(findings.Tests.Count, "test");
        if (baseline.Kind == BaselineKind.None)
            return $"{Units.Count(findings.Tests.Count(test => test.Result is { Valid: true }), "test")} measured, with no baseline yet";

        var slower = findings.Count(Verdict.Slower);
        return Join(
            ", ",
            slower == 0
                ? $"no slowdown was found against {baseline.Name}"
                : $"{Tests(slower, "is", "are")} slower than {baseline.Name} without failing the build",
            WorseMeasures(findings.Tests.SelectMany(test => test.Moved).Where(own => own.Ruling == Ruling.Worse)),
            Tests(findings.Count(Verdict.Faster), "is faster", "are faster"),
            Tests(findings.Count(Verdict.Inconclusive), "is too noisy to tell", "are too noisy to tell"),
            Tests(findings.Count(Verdict.Missing), "is missing", "are missing")
        );
    }

    private static string WorseMeasures(IEnumerable<MeasureVerdict> worse) =>
        Join(", ", worse.CountBy(own => own.Measure).Select(tests => MeasureWords.Worse(tests.Key, tests.Value)));

    private static string Tests(int count, string one, string many) =>
        count == 0 ? "" : $"{Units.Count(count, "test")} {(count == 1 ? one : many)}";

    private static string Commits(Baseline baseline) =>
        baseline switch
        {
            { FirstCommit: { } first, LastCommit: { } last } when first != last =>
                $" (commits {Commit(first)} to {Commit(last)})",
            { LastCommit: { } last } => $" (commit {Commit(last)})",
            _ => "",
        };
}
