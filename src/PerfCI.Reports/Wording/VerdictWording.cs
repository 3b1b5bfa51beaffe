using static PerfCI.Core.VerdictNote;

namespace PerfCI.Reports;

internal static class VerdictWording
{
    private const string TooShort = "its calls are too short to be timed one by one";

    public static string Of(VerdictNote note) =>
        note switch
        {
            GateNote gate => GateWording.Of(gate),
            PairedNote paired => PairedWording.Of(paired),
            OverBudget(var figure, var budget) => Breach(figure, budget),
            WithinBudgetByBound(var bound, var budget) =>
                $"The results give no {budget.Measure}, but even its {bound.Measure.Name} of {Units.Time(bound.Value)} "
                    + $"is within the budget of {Units.Time(budget.Limit)}.",
            BudgetUnchecked({ Measure: var measure }, _) when measure == Measure.Allocated.Name =>
                "Its budget of bytes was not checked, because the results hold no allocations.",
            BudgetUnchecked({ Measure: var measure }, var batches) =>
                $"Its budget for {measure} was not checked, because {Lack(measure, batches)}.",
            PercentileLacking(var measure, var batches) =>
                $"Its {measure} cannot be judged, because {Lack(measure, batches)}.",
            NoSuchMeasure(var measure, var known) => $"No test has the measure \"{measure}\", so it was not judged. "
                + (
                    Spelling.Nearest(measure, known) is { } meant
                        ? $"Did you mean \"{meant}\"?"
                        : $"They have {string.Join(", ", known)}."
                ),
            ReportOnly => "It is set to report only, so it does not fail the build.",
            BeyondAcceptance(var measure, var allowed) =>
                $"Its committed acceptance allows {Allowed(measure, allowed)}, and this is "
                    + (measure.MoreIsBetter ? "worse." : "more."),
            _ => throw Wording.Unworded(note),
        };

    private static string Lack(string measure, bool batches) =>
        batches && Statistic.Parse(measure) is not null ? TooShort : "the results do not give it";

    private static string Breach(Figure figure, Budget budget)
    {
        var (measure, unit) = (figure.Measure, figure.Measure.Unit);
        var (value, limit) = (unit.Format(figure.Value), unit.Format(budget.Limit));
        if (measure == Measure.Allocated)
            return $"It allocates {value}, over the budget of {limit}.";
        if (measure.Name != budget.Measure)
            return $"Its {budget.Measure} is over the budget of {limit}: even its {measure.Name} is {value}.";
        return $"Its {MeasureWords.Noun(measure)} of {value} is {(measure.MoreIsBetter ? "under" : "over")} "
            + $"the budget of {limit}.";
    }

    private static string Allowed(Measure measure, Allowance? allowed) =>
        allowed switch
        {
            null when measure.IsCallTime => "no slowdown",
            null when measure == Measure.Allocated => "no more allocation",
            null => $"no change of its {MeasureWords.Noun(measure)}",
            { Change: { } size } when measure.IsCallTime => $"a slowdown of {Units.Percent(size)}",
            { Change: { } size } => $"a change of {Units.Percent(size)} in its {MeasureWords.Noun(measure)}",
            _ when measure == Measure.Allocated => $"{MeasureWords.Value(measure, allowed.Limit)} a call",
            _ => $"{MeasureWords.Value(measure, allowed.Limit)} for its {MeasureWords.Noun(measure)}",
        };
}
