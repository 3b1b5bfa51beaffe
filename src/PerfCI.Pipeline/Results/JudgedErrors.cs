using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>
/// Where a test's error rate is judged or has a budget, that decides, and a failed sample alone does not.
/// </summary>
internal static class JudgedErrors
{
    /// <param name="test">As it was read.</param>
    /// <param name="rule">The test's.</param>
    /// <param name="highest">The highest rate that the user set besides, which then still holds.</param>
    public static TestResult Apply(TestResult test, TestRule rule, double? highest)
    {
        if (!rule.WeighsErrors)
            return test;

        var facts = test.Facts;
        var stated = facts.Find(Measure.ErrorRate.Name);
        var onlySamplesFailed =
            test is { Failed: true, Incomplete: false }
            && Statistic.Median.Of(test) is not null
            && (stated?.Value > 0 || facts.Notes.Any(note => note is InputNote.FailedSamplesNotAllowed));
        if (stated is null && RateOfRows(test) is { } rate)
            facts = facts with { Figures = [.. facts.Figures, rate] };
        if (!onlySamplesFailed || highest is not null)
            return test.WithFacts(facts);

        facts = facts with { Notes = [.. facts.Notes.Where(note => note is not InputNote.FailedSamplesNotAllowed)] };
        return test.WithFacts(facts) with { Status = TestStatus.Passed, Problems = [] };
    }

    /// <summary>A test that passed under other settings, failed if these would not allow its failed samples.</summary>
    public static TestResult Reapply(TestResult test, TestRule rule, double? highest)
    {
        var limit = highest ?? (rule.WeighsErrors ? 1 : 0);
        var rate = test.Valid ? test.Facts.Find(Measure.ErrorRate.Name) : null;
        var all = Math.Max(1, rate?.Count ?? 0);
        return rate is not null && TestDraft.ExceedsRate(rate.Value * all, all, limit)
            ? test with
            {
                Status = TestStatus.Failed,
            }
            : test;
    }

    private static Figure? RateOfRows(TestResult test)
    {
        var samples = test.TestActivity.Count(row => row.Objective == Objective.Sample);
        var failed = test.TestActivity.Count(row => row is { Objective: Objective.Sample, Failed: true });
        return samples == 0 ? null : new(Measure.ErrorRate, (double)failed / samples) { Count = samples };
    }
}
