namespace PerfCI.Analysis;

/// <summary>The figures of a measured test that are judged.</summary>
public sealed record Candidate(string Name, TestRule Rule, double Seconds, double? Bytes)
{
    /// <summary>The standard error of <see cref="Seconds"/>, as a fraction of it.</summary>
    public double Error { get; init; }

    public double BytesError { get; init; }

    public static Candidate? Of(TestResult test, TestRule rule) =>
        Unmeasured.VerdictOf(test) is null && rule.Statistic.Of(test) is { } seconds
            ? new(test.Name, rule, seconds, test.Summary.AllocatedBytes)
            {
                Error = ErrorOf(Samples.Sorted(test.TestActivity, sample => sample.MeasuredTime)),
                BytesError = ErrorOf(Samples.Sorted(test.TestActivity, sample => sample.AllocatedBytes)),
            }
            : null;

    // From the quartiles, so that a few interrupted samples do not count. For normal samples, a median's error is 0.93
    // of their distance over √n.
    private static double ErrorOf(double[] sorted) =>
        sorted.Length >= 4 && Samples.Quantile(sorted, 0.5) is > 0 and var median
            ? 0.93
                * (Samples.Quantile(sorted, 0.75) - SampleSummary.Quantile(sorted, 0.25))
                / median
                / Math.Sqrt(sorted.Length)
            : 0;
}
