using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis;

/// <summary>
/// The mean of the values without their highest and lowest fifth, with Tukey and McLaughlin's standard error.
/// A few launches land far off; they would swamp a plain mean, while a median wastes the well-behaved ones.
/// </summary>
public readonly record struct TrimmedMean(double Value, double StandardError, int Freedom)
{
    // Fewer values can lie close together by chance. Both limits were chosen, and the tests' simulations check them.
    private const int FewestForLevels = 10;
    private const int FewestKept = 4;

    /// <summary>A third of normal values lie within 0.43 deviations of their middle, so this is five deviations.</summary>
    private const double FarOff = 12;

    public static TrimmedMean Of(IEnumerable<double> values)
    {
        var sorted = Sorted(values);
        return Without(sorted, Fifth(sorted));
    }

    /// <summary>
    /// Where launches fall on two levels, up to half of the pairs have a side on each, which is more than the fifths
    /// hold. This cuts as many from both ends as lie far off at either.
    /// </summary>
    public static TrimmedMean OfMiddleLevel(IEnumerable<double> values)
    {
        var sorted = Sorted(values);
        if (sorted.Length < FewestForLevels)
            return Without(sorted, Fifth(sorted));

        var middle = Samples.Quantile(sorted, 0.5);
        var distances = Sorted(Array.ConvertAll(sorted, value => Math.Abs(value - middle)));
        var reach = FarOff * distances[sorted.Length / 3];
        var cut = Fifth(sorted);
        while (middle - sorted[cut] > reach || sorted[^(cut + 1)] - middle > reach)
            cut++;
        return Without(sorted, sorted.Length - (2 * cut) >= FewestKept ? cut : Fifth(sorted));
    }

    private static int Fifth(double[] values) => (values.Length - 1) / 5;

    private static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted;
    }

    private static TrimmedMean Without(double[] sorted, int cut)
    {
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
