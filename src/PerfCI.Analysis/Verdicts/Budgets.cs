namespace PerfCI.Analysis;

/// <summary>How a result stands to its budgets.</summary>
/// <param name="Broken">A note for each that it breaks.</param>
/// <param name="Notes">On those whose measure the result does not give.</param>
public sealed record Budgets(IReadOnlyList<Note> Broken, IReadOnlyList<Note> Notes)
{
    /// <summary>A figure that equals its budget must not break it by being converted from another unit.</summary>
    private const double Rounding = 1e-12;

    public bool Unchecked => Notes.Any(note => note is VerdictNote.BudgetUnchecked);

    public static Budgets Check(TestResult test, TestRule rule)
    {
        if (rule.Budgets.Count == 0)
            return new([], []);

        var figures = TestFigures.Of(test, rule);
        var notes = rule
            .Budgets.Select(budget =>
                figures.Find(figure => figure.Measure.Name == budget.Measure) is { } own
                    ? Breach(own, budget)
                    : ByBounds(test, budget)
            )
            .OfType<Note>()
            .ToLookup(note => note is VerdictNote.OverBudget);
        return new([.. notes[true]], [.. notes[false]]);
    }

    private static VerdictNote ByBounds(TestResult test, Budget budget)
    {
        var (below, above) = Statistic.Parse(budget.Measure) is { } lacking
            ? TestFigures.Around(test, lacking)
            : (null, null);
        if (below is not null && Breach(below, budget) is { } breach)
            return breach;
        return above is not null && Breach(above, budget) is null
            ? new VerdictNote.WithinBudgetByBound(above, budget)
            : new VerdictNote.BudgetUnchecked(budget, test.Facts.SamplesAreBatches);
    }

    private static VerdictNote.OverBudget? Breach(Figure figure, Budget budget)
    {
        // A fraction of a byte a call is the runtime's own bookkeeping.
        var value = figure.Measure.Unit == Unit.Bytes ? Math.Round(figure.Value) : figure.Value;
        var breaks = figure.Measure.MoreIsBetter
            ? value < budget.Limit * (1 - Rounding)
            : value > budget.Limit * (1 + Rounding);
        return breaks ? new VerdictNote.OverBudget(figure, budget) : null;
    }
}
