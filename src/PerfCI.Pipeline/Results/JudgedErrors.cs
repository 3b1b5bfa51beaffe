namespace PerfCI.Pipeline;

/// <summary>
/// Where a test's error rate is judged or has a budget, that decides, and a failed sample alone does not.
/// </summary>
internal static class JudgedErrors
{
    /// <param name="test">As it was read.</param>
    /// <param name="rule">The test's.</param>
    /// <param name="hasMostErrors">Whether the user set a highest rate besides, which then still holds.</param>
    public static TestResult Apply(TestResult test, TestRule rule, bool hasMostErrors)
    {
        if (!rule.Named.Contains(Measure.ErrorRate.Name))
            return test;

        var facts = test.Facts;
        var stated = facts.Find(Measure.ErrorRate.Name);
        var onlySamplesFailed =
            test is { Failed: true, Incomplete: false }
            && Statistic.Median.Of(test) is not null
            && (stated?.Value > 0 || facts.Notes.Any(note => note is InputNote.FailedSamplesNotAllowed));
        if (stated is null && RateOfRows(test) is { } rate)
            facts = facts with { Figures = [.. facts.Figures, rate] };
        if (!onlySamplesFailed || hasMostErrors)
            return test.WithFacts(facts);

        facts = facts with { Notes = [.. facts.Notes.Where(note => note is not InputNote.FailedSamplesNotAllowed)] };
        return test.WithFacts(facts) with { Status = TestStatus.Passed, Problems = [] };
    }

    private static Figure? RateOfRows(TestResult test)
    {
        var samples = test.TestActivity.Count(row => row.Objective == Objective.Sample);
        var failed = test.TestActivity.Count(row => row is { Objective: Objective.Sample, Failed: true });
        return samples == 0 ? null : new(Measure.ErrorRate, (double)failed / samples) { Count = samples };
    }
}
