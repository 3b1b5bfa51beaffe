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

    private double AtRank(long rank)
    {
        var bucket = 0;
        for (var passed = Counts[0]; passed <= rank; passed += Counts[bucket])
            bucket++;
        return Seconds[bucket];
    }
}
