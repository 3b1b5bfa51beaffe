namespace PerfCI.Internal;

/// <summary>The figure that stands for a test's samples: their mean or one of their percentiles.</summary>
/// <param name="Percentile">From 0 to 100, or null for the mean.</param>
internal sealed record Statistic(double? Percentile)
{
    public static Statistic Median { get; } = new(50);

    public static Statistic Mean { get; } = new((double?)null);

    public static Statistic Minimum { get; } = new(0);

    /// <summary>Seconds per call. Where another tool gave no samples, the nearest figure that it did give.</summary>
    public double? Of(TestResult test)
    {
        if (test.Reported is { } reported)
            return Percentile switch
            {
                null => reported.Mean,
                0 => reported.Min,
                100 => reported.Max,
                _ => null,
            }
                ?? reported.Median
                ?? reported.Mean;

        var seconds = SampleSummary.SortedSamples(test.TestActivity, sample => sample.MeasuredTime);
        return seconds.Length == 0 ? null : Of(seconds);
    }

    public double Of(double[] sorted) =>
        Percentile is { } percentile ? SampleSummary.Quantile(sorted, percentile / 100) : sorted.Average();

    public override string ToString() =>
        Percentile switch
        {
            null => "mean",
            0 => "min",
            50 => "median",
            var percentile => FormattableString.Invariant($"p{percentile}"),
        };
}
