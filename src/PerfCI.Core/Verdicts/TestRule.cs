namespace PerfCI.Core;

/// <summary>How one test is judged, after flags and every matching pattern in perfci.json are applied.</summary>
public sealed record TestRule
{
    public const double DefaultThreshold = 0.02;

    /// <summary>The smallest change that matters, as a fraction.</summary>
    public double Threshold { get; init; } = DefaultThreshold;

    public Statistic Statistic { get; init; } = Statistic.Median;

    /// <summary>The names of the measures that can fail the build. Null for those that do so by default.</summary>
    public IReadOnlyList<string>? Judge { get; init; }

    public IReadOnlyList<Budget> Budgets { get; init; } = [];

    /// <summary>Whether a slowdown is shown without failing the build.</summary>
    public bool ReportOnly { get; init; }

    /// <summary>The measures that the rule names, its statistic first.</summary>
    public IEnumerable<string> Named =>
        (Judge ?? []).Concat(Budgets.Select(budget => budget.Measure)).Prepend(Statistic.ToString()).Distinct();

    /// <summary>Whether the error rate is judged or has a budget, so that a failed sample alone fails no test.</summary>
    public bool WeighsErrors =>
        Judges(Measure.ErrorRate.Name) || Budgets.Any(budget => budget.Measure == Measure.ErrorRate.Name);

    public bool IsStatistic(Measure measure) => measure.Name == Statistic.ToString();

    /// <summary>Whether the user asked for this measure to be judged.</summary>
    public bool Judges(string measure) => Judge?.Contains(measure) ?? false;
}

/// <summary>The worst value that a measure may have: the most, or the least where more is better.</summary>
public sealed record Budget(string Measure, double Limit);
