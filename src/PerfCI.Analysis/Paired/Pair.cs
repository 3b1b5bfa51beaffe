namespace PerfCI.Analysis;

/// <summary>What one pair of processes says about one result: the unit of evidence.</summary>
/// <param name="Contrasts">One for each measure, the test's statistic first.</param>
/// <param name="Calls">How many calls each side made.</param>
public sealed record Pair(IReadOnlyList<Contrast> Contrasts, double Calls = 1);

/// <summary>One measure on the two sides of a pair. A count that a side did not record is null.</summary>
public readonly record struct Contrast(Measure Measure, double? Base, double? Candidate)
{
    /// <summary>About one processor cycle. No shorter time, and no smaller difference, means anything.</summary>
    public const double ShortestSeconds = 0.3e-9;

    /// <summary>
    /// Neighbouring turns share the machine's state, so their ratio is free of it. The two lists hold the seconds per
    /// call of the same rounds, in order.
    /// </summary>
    public static Contrast OfMedians(IEnumerable<double> baseline, IEnumerable<double> candidate)
    {
        var seconds = Math.Max(Statistic.Median.Of([.. baseline.Order()]), ShortestSeconds);
        var logRatio = Statistic.Median.Of([.. baseline.Zip(candidate, LogRatio).Order()]);
        return new(Measure.Median, seconds, seconds * Math.Exp(logRatio));
    }

    /// <summary>
    /// How far more turns of the same two processes could still move the medians' log ratio: about one standard error.
    /// </summary>
    public static double Uncertainty(IEnumerable<double> baseline, IEnumerable<double> candidate) =>
        TrimmedMean.Of(baseline.Zip(candidate, LogRatio)).StandardError;

    public static double LogRatio(double baseSeconds, double seconds) =>
        Math.Log(Math.Max(seconds, ShortestSeconds) / Math.Max(baseSeconds, ShortestSeconds));
}
