namespace PerfCI.Analysis;

/// <summary>
/// Learns from residuals: how far each build lay from the level before it, oldest first, with NaN where there is none.
/// </summary>
public static class Noise
{
    /// <summary>The weight of a build beside the next one. It halves every 17 builds.</summary>
    private const double Memory = 0.96;

    /// <summary>A lucky build says less about how slow the next can be than an unlucky one.</summary>
    private const double LuckyWeight = 0.4;

    public const double SpikeRatio = 3;
    private const double UsualLoading = 0.7;
    private const double UsualLoadingBuilds = 3;

    public static int Count(double[] residuals)
    {
        var count = 0;
        foreach (var residual in residuals)
            count += double.IsNaN(residual) ? 0 : 1;
        return count;
    }

    /// <summary>
    /// A weighted root mean square. One residual that towers over all others counts as the next largest.
    /// </summary>
    public static double Of(double[] residuals, Gauge gauge)
    {
        double largest = 0,
            next = 0;
        foreach (var residual in residuals)
        {
            if (Size(residual) is var size && size > next)
                (largest, next) = size > largest ? (size, largest) : (largest, size);
        }

        var most =
            largest > SpikeRatio * next
            && Count(residuals) is > 1 and var count
            && largest > Gauge.Blend(gauge.FirstLimit, 0, count)
                ? next
                : largest;
        double squares = 0,
            weights = 0;
        foreach (var residual in residuals)
        {
            if (Math.Min(Size(residual), most) is >= 0 and var size)
                (squares, weights) = ((squares * Memory) + (size * size), (weights * Memory) + 1);
        }

        return Math.Sqrt((weights > 0 ? squares / weights : 0) + (gauge.LeastNoise * gauge.LeastNoise));
    }

    /// <summary>
    /// How strongly a test follows the others: a regression on clipped residuals, drawn towards the usual value.
    /// </summary>
    public static double Loading(double[] residuals, double noise, double[] shared, double sharedNoise)
    {
        double products = 0,
            squares = 0;
        for (var build = 0; build < residuals.Length; build++)
        {
            if (double.IsNaN(residuals[build]))
                continue;
            var (own, others) = (
                Math.Clamp(residuals[build], -3 * noise, 3 * noise),
                Math.Clamp(shared[build], -3 * sharedNoise, 3 * sharedNoise)
            );
            (products, squares) = ((products * Memory) + (own * others), (squares * Memory) + (others * others));
        }

        var prior = UsualLoadingBuilds * sharedNoise * sharedNoise;
        return Math.Max(0, (products + (prior * UsualLoading)) / (squares + prior));
    }

    private static double Size(double residual) => residual < 0 ? -residual * LuckyWeight : residual;
}
