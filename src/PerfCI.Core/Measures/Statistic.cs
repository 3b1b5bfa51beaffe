using System.Globalization;

namespace PerfCI.Core;

/// <summary>A figure that stands for a test's times: their mean or one of their percentiles.</summary>
/// <param name="Percentile">From 0 to 100, or null for the mean.</param>
public sealed record Statistic(double? Percentile)
{
    public static Statistic Median { get; } = new(50);

    public static Statistic Mean { get; } = new((double?)null);

    public static Statistic Minimum { get; } = new(0);

    public Measure Measure => new(ToString(), Unit.Seconds);

    /// <summary>Whether it means something only of single calls, as an average of a batch has no tail.</summary>
    public bool NeedsSingleCalls => Percentile is not (null or 0 or 50);

    /// <summary>Null for anything but median, mean, min or a percentile such as p95.</summary>
    public static Statistic? Parse(string name) =>
        name.Trim().ToUpperInvariant() switch
        {
            "MEDIAN" => Median,
            "MEAN" => Mean,
            "MIN" or "MINIMUM" => Minimum,
            ['P', .. var rank] when RankOf(rank) is >= 0 and <= 100 and var percentile => new(percentile),
            _ => null,
        };

    /// <summary>Seconds per call. Null for a percentile that the result does not give.</summary>
    public double? Of(TestResult test) => Of(test, sorted: null);

    /// <inheritdoc cref="Of(TestResult)"/>
    /// <param name="test">The result.</param>
    /// <param name="sorted">Its samples' times, where the caller has sorted them already.</param>
    public double? Of(TestResult test, double[]? sorted)
    {
        var facts = test.Facts;
        if (facts.Figures.Count > 0 && facts.Find(ToString()) is { } stated)
            return stated.Value;
        if (NeedsSingleCalls && facts.Calls is { } calls)
            return calls.At(Percentile ?? 0);
        if (test.Reported is { } reported)
            return Of(reported);
        if (NeedsSingleCalls && facts.SamplesAreBatches)
            return null;

        sorted ??= Samples.Sorted(test.TestActivity, sample => sample.MeasuredTime);
        return sorted.Length == 0 ? null : Of(sorted);
    }

    public double Of(double[] sorted) =>
        Percentile is { } percentile ? Samples.Quantile(sorted, percentile / 100) : sorted.Average();

    public override string ToString() =>
        Percentile switch
        {
            null => "mean",
            0 => "min",
            50 => "median",
            var percentile => FormattableString.Invariant($"p{percentile}"),
        };

    private static double? RankOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rank) ? rank : null;

    // Many tools give one typical time only. It can stand for another typical time, but never for a tail.
    private double? Of(SampleSummary reported) =>
        Percentile switch
        {
            null => reported.Mean ?? reported.Median,
            0 => reported.Min ?? reported.Median ?? reported.Mean,
            50 => reported.Median ?? reported.Mean,
            100 => reported.Max,
            _ => null,
        };
}
