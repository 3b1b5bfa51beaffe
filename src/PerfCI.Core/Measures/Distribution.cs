namespace PerfCI.Core;

/// <summary>The times of single calls or requests, as the filled buckets of a histogram.</summary>
/// <param name="Seconds">Each bucket's time, ascending.</param>
/// <param name="Counts">How many calls fell into each.</param>
public sealed record Distribution(double[] Seconds, long[] Counts)
{
    /// <summary>Interpolates between the two nearest ranks, as for samples. Null where there are no calls.</summary>
    /// <param name="percentile">From 0 to 100.</param>
    public double? At(double percentile)
    {
        var total = Counts.Sum();
        if (total == 0)
            return null;

        var rank = percentile / 100 * (total - 1);
        var below = (long)rank;
        var lower = AtRank(below);
        var upper = AtRank(Math.Min(below + 1, total - 1));
        return lower + ((rank - below) * (upper - lower));
    }

    /// <summary>A percentile's standard error as a fraction of it, or 0 where it cannot be told.</summary>
    /// <param name="percentile">From 0 to 100.</param>
    public double ErrorAt(double percentile)
    {
        if (At(percentile) is not (> 0 and var value))
            return 0;

        // How many calls fall below a true percentile is binomial, so its rank is uncertain by this much.
        var ranks = Math.Sqrt(percentile * (100 - percentile) / Counts.Sum());
        return (At(Math.Min(percentile + ranks, 100)) - At(Math.Max(percentile - ranks, 0))) / 2 / value ?? 0;
    }

    private double AtRank(long rank)
    {
        var bucket = 0;
        for (var passed = Counts[0]; passed <= rank; passed += Counts[bucket])
            bucket++;
        return Seconds[bucket];
    }
}
