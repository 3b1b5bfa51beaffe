using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis;

/// <summary>
/// The mean of the values without their highest and lowest fifth, with Tukey and McLaughlin's standard error.
/// A few launches land far off; they would swamp a plain mean, while a median wastes the well-behaved ones.
/// </summary>
public readonly record struct TrimmedMean(double Value, double StandardError, int Freedom)
{
    public static TrimmedMean Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        var cut = (sorted.Length - 1) / 5;
        var kept = sorted.Length - (2 * cut);
        var (lowest, highest) = (sorted[cut], sorted[^(cut + 1)]);

        // The error comes from all values, with those that were cut moved in to the nearest one kept.
        double sum = 0,
            squares = 0;
        foreach (var value in sorted.AsSpan(cut, kept))
            sum += value;
        var centre = (sum + (cut * (lowest + highest))) / sorted.Length;
        foreach (var value in sorted)
            squares += double.Pow(Math.Clamp(value, lowest, highest) - centre, 2);
        return new(
            sum / kept,
            kept > 1 ? Math.Sqrt(squares / (kept * (kept - 1.0))) : double.PositiveInfinity,
            kept - 1
        );
    }

    /// <summary>The chance that noise alone carries the estimate at least this far in one direction.</summary>
    public double ChanceOfErring(double distance) =>
        distance <= 0 || Freedom == 0 ? 0.5
        : StandardError == 0 ? 0
        : StudentT.CDF(0, 1, Freedom, -distance / StandardError);

    /// <summary>The distance that noise alone exceeds, in one direction, with the given chance.</summary>
    public double Reach(double chance) =>
        Freedom == 0 ? double.PositiveInfinity : -StudentT.InvCDF(0, 1, Freedom, chance) * StandardError;
}
