namespace PerfCI.Analysis;

/// <summary>
/// The last step of every verdict, whether from history or from pairs: budgets, and whether the test fails the build.
/// </summary>
public static class Budgets
{
    /// <summary>Sets <see cref="TestVerdict.BrokenBudgets"/> and <see cref="TestVerdict.Blocks"/>.</summary>
    public static TestVerdict Apply(TestVerdict verdict, TestResult test, TestRule rule)
    {
        List<string> broken = [];
        if (
            test.Valid
            && rule.MaxSeconds is { } mostSeconds
            && rule.Statistic.Of(test) is { } seconds
            && Exceeds(seconds, mostSeconds)
        )
            broken.Add(
                $"Its {rule.Statistic} of {Units.Time(seconds)} is over the budget of {Units.Time(mostSeconds)}."
            );

        var notes = verdict.Notes;
        if (test.Valid && rule.MaxBytes is { } mostBytes)
        {
            if (test.Summary.AllocatedBytes is not { } bytes)
                notes = [.. notes, "Its budget of bytes was not checked, because the results hold no allocations."];
            else if (Exceeds(Math.Round(bytes), mostBytes))
                broken.Add($"It allocates {Units.Bytes(bytes)}, over the budget of {Units.Bytes(mostBytes)}.");
        }

        var regressed = broken.Count > 0 || (verdict.Accepted is null && IsWorse(verdict));
        return verdict with
        {
            BrokenBudgets = broken,
            Blocks = regressed && !rule.ReportOnly,
            Notes =
                regressed && rule.ReportOnly
                    ? [.. notes, "It is set to report only, so it does not fail the build."]
                    : notes,
        };
    }

    public static bool IsWorse(TestVerdict verdict) =>
        verdict.Verdict == Verdict.Slower || verdict.AllocationVerdict == AllocationVerdict.More;

    // A figure that equals its budget must not break it by being converted from another unit.
    private static bool Exceeds(double figure, double budget) => figure > budget * (1 + 1e-12);
}
