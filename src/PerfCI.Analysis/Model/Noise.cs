namespace PerfCI.Analysis;

/// <summary>
/// Learns from residuals: how far each build lay from the level before it, oldest first, with NaN where there is none.
/// </summary>
public static class Noise
{
    /// <summary>The usual bound for an outlier, so that one wild build cannot set a loading.</summary>
    private const double ClippedDeviations = 3;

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
        var (tuning, memory) = (gauge.Tuning, 1 - gauge.Tuning.NoiseFading);
        double Size(double residual) => residual < 0 ? -residual * tuning.LuckyWeight : residual;
        double largest = 0,
            next = 0;
        foreach (var residual in residuals)
        {
            if (Size(residual) is var size && size > next)
                (largest, next) = size > largest ? (size, largest) : (largest, size);
        }

        var most =
            largest > tuning.SpikeRatio * next
            && Count(residuals) is > 1 and var count
            && largest > Gauge.Blend(gauge.FirstLimit, 0, count)
                ? next
                : largest;
        double squares = 0,
            weights = 0;
        foreach (var residual in residuals)
        {
            if (Math.Min(Size(residual), most) is >= 0 and var size)
                (squares, weights) = ((squares * memory) + (size * size), (weights * memory) + 1);
        }

        return Math.Sqrt((weights > 0 ? squares / weights : 0) + (gauge.LeastNoise * gauge.LeastNoise));
    }

    /// <summary>
    /// How strongly a test follows the others: a regression on clipped residuals, drawn towards the usual value.
    /// </summary>
    public static double Loading(double[] residuals, double noise, double[] shared, double sharedNoise, Tuning tuning)
    {
        var memory = 1 - tuning.NoiseFading;
        double products = 0,
            squares = 0;
        for (var build = 0; build < residuals.Length; build++)
        {
            if (double.IsNaN(residuals[build]))
                continue;
            var (own, others) = (
                Math.Clamp(residuals[build], -ClippedDeviations * noise, ClippedDeviations * noise),
                Math.Clamp(shared[build], -ClippedDeviations * sharedNoise, ClippedDeviations * sharedNoise)
            );
            (products, squares) = ((products * memory) + (own * others), (squares * memory) + (others * others));
        }

        var prior = tuning.UsualLoadingBuilds * sharedNoise * sharedNoise;
        return Math.Max(0, (products + (prior * tuning.UsualLoading)) / (squares + prior));
    }
}
