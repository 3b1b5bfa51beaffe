namespace PerfCI.Analysis;

/// <summary>
/// What one pair of processes says about one result: the unit of evidence. Times are seconds per call.
/// </summary>
/// <param name="LogRatio">Of the candidate's time to the base's.</param>
public readonly record struct Pair(double LogRatio, double BaseSeconds, double? BaseBytes = null, double? Bytes = null)
{
    /// <summary>About one processor cycle. No shorter time, and no smaller difference, means anything.</summary>
    public const double ShortestSeconds = 0.3e-9;

    /// <summary>The two lists hold the turns of the same rounds, in order.</summary>
    public static Pair Of(
        IReadOnlyList<Measurement> baseline,
        IReadOnlyList<Measurement> candidate,
        Statistic statistic
    )
    {
        var baseSeconds = statistic.Of([.. baseline.Select(Seconds).Order()]);
        // Neighbouring turns share the machine's state, so their ratio is free of it. Other statistics describe a
        // side's whole distribution.
        var logRatio =
            statistic == Statistic.Median
                ? Statistic.Median.Of([.. RoundRatios(baseline, candidate).Order()])
                : Math.Log(statistic.Of([.. candidate.Select(Seconds).Order()]) / baseSeconds);
        return new(logRatio, baseSeconds, MedianBytes(baseline), MedianBytes(candidate));
    }

    /// <summary>
    /// How far more turns of the same two processes could still move the log ratio: about one standard error.
    /// </summary>
    public static double Uncertainty(IReadOnlyList<Measurement> baseline, IReadOnlyList<Measurement> candidate) =>
        TrimmedMean.Of(RoundRatios(baseline, candidate)).StandardError;

    private static IEnumerable<double> RoundRatios(
        IReadOnlyList<Measurement> baseline,
        IReadOnlyList<Measurement> candidate
    ) => baseline.Zip(candidate, (before, after) => Math.Log(Seconds(after) / Seconds(before)));

    private static double Seconds(Measurement turn) => Math.Max(turn.MeasuredTime ?? 0, ShortestSeconds);

    private static double? MedianBytes(IReadOnlyList<Measurement> turns) =>
        turns.Select(turn => turn.AllocatedBytes).OfType<double>().Order().ToArray() is { Length: > 0 } bytes
            ? Statistic.Median.Of(bytes)
            : null;
}
