namespace PerfCI.Measurer;

/// <summary>Lays a test's figures and budgets out as its output. A broken budget fails it.</summary>
internal static class MeasuredOutcome
{
    /// <param name="regions">The test's result, or one for each of its labelled regions.</param>
    public static CaseOutcome Of(TestInfo test, IReadOnlyList<BudgetedResult> regions, string outputFolder)
    {
        // Each region has the test's problems, and the first has its log and attachments.
        var whole = regions[0].Result with { Warnings = [] };
        var outcome = CaseOutcome.Of(test, whole, outputFolder);
        outcome = outcome with { Output = [.. regions.SelectMany(region => Lines(test, region)), .. outcome.Output] };

        var breaches = regions
            .Where(region => region.Verdict.Blocks)
            .SelectMany(region =>
                region.Verdict.BrokenBudgets.Select(budget => $"{Prefix(test, region)}{Wording.Of(budget)}")
            )
            .ToList();
        return breaches.Count == 0
            ? outcome
            : outcome with
            {
                Ending = Ending.Failed,
                Message = string.Join('\n', breaches),
                StackTrace = CaseOutcome.Frames($"{test.Class}.{test.Method}", [test.Source]),
            };
    }

    private static IEnumerable<string> Lines(TestInfo test, BudgetedResult region)
    {
        var (result, rule, verdict) = region;
        var figures = result.Valid ? TestFigures.Of(result, rule).Select(figure => Line(figure, rule)) : [];
        var notes = (verdict.Blocks ? [] : verdict.BrokenBudgets).Concat(verdict.Notes).Concat(result.Facts.Notes);
        var warnings = result.Warnings.Union(notes.Select(Wording.Of)).Select(CaseOutcome.Warning);
        string[] samples = result.Valid ? [$"samples: {result.Summary.SampleSize}"] : [];
        return figures.Concat(samples).Concat(warnings).Select(line => Prefix(test, region) + line);
    }

    private static string Line(Figure figure, TestRule rule)
    {
        var (measure, unit) = (figure.Measure, figure.Measure.Unit);
        var bound = measure.MoreIsBetter ? "at least" : "at most";
        var budgets = rule
            .Budgets.Where(budget => budget.Measure == measure.Name)
            .Select(budget => $" (budget: {bound} {unit.Format(budget.Limit)})");
        return $"{measure.Name}: {unit.Format(figure.Value)}{string.Concat(budgets)}";
    }

    /// <summary>The label of a region, in its brackets.</summary>
    private static string Prefix(TestInfo test, BudgetedResult region) =>
        $"{region.Result.Name[test.Name.Length..]} ".TrimStart();
}
