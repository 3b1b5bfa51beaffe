namespace PerfCI.Core;

/// <summary>Plain statistics of samples, computed as the library's own summary computes them.</summary>
public static class Samples
{
    /// <summary>One figure of each passed sample that has it, ascending.</summary>
    public static double[] Sorted(IReadOnlyList<Measurement> activity, Func<Measurement, double?> figure) =>
        SampleSummary.SortedSamples(activity, figure);

    /// <summary>Interpolates between the two nearest ranks.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double fraction) =>
        SampleSummary.Quantile(sorted, fraction);

    public static double Deviation(double[] values) => SampleSummary.Deviation(values);

    /// <summary>The standard error of the median as a fraction of it, or 0 where the samples are too few.</summary>
    public static double MedianError(double[] sorted)
    {
        // For normal samples, a median's error is this share of the quartiles' distance over √n.
        // Quartiles keep a few interrupted samples from counting.
        const double NormalShare = 0.93;
        if (sorted.Length < 4 || Quantile(sorted, 0.5) is not (> 0 and var median))
            return 0;

        var quartileDistance = Quantile(sorted, 0.75) - Quantile(sorted, 0.25);
        return NormalShare * quartileDistance / median / Math.Sqrt(sorted.Length);
    }
}
