namespace PerfCI.Analysis;

/// <summary>The model takes more to be worse. A measure of which more is better goes through it inverted.</summary>
public static class Cost
{
    /// <summary>Stands for a rate of zero, which has no inverse.</summary>
    private const double LeastRate = 1e-12;

    /// <summary>Its own inverse, so it also turns a cost back into a value.</summary>
    public static double Of(Measure measure, double value) =>
        measure.MoreIsBetter ? 1 / Math.Max(value, LeastRate) : value;

    /// <summary>A negative value has no logarithm, and counts as none.</summary>
    public static double[] Of(MeasureSeries series) =>
        series.Measure.MoreIsBetter || Array.Exists(series.Values, value => value < 0)
            ? Array.ConvertAll(series.Values, value => value < 0 ? double.NaN : Of(series.Measure, value))
            : series.Values;

    /// <summary>The change of the value, as a fraction, that a change of the cost stands for.</summary>
    public static double Change(Measure measure, double costChange) =>
        measure.MoreIsBetter ? (1 / (1 + costChange)) - 1 : costChange;
}
