namespace PerfCI.Core;

/// <summary>How one test is judged, after flags and every matching pattern in perfci.json are applied.</summary>
public sealed record TestRule
{
    public const double DefaultThreshold = 0.02;

    /// <summary>The smallest change that matters, as a fraction.</summary>
    public double Threshold { get; init; } = DefaultThreshold;

    public Statistic Statistic { get; init; } = Statistic.Median;

    public double? MaxSeconds { get; init; }

    public double? MaxBytes { get; init; }

    /// <summary>Whether a slowdown is shown without failing the build.</summary>
    public bool ReportOnly { get; init; }
}
