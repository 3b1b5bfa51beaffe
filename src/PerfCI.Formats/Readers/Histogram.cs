namespace PerfCI.Formats;

/// <summary>
/// Times with their counts. A few lines can stand for millions of samples, too many to store with every build.
/// </summary>
public sealed class Histogram
{
    public const int MostSamples = 100_000;

    private readonly List<(double Seconds, long Count)> bins = [];

    public long Count { get; private set; }

    public void Add(double seconds, long count)
    {
        bins.Add((seconds, count));
        Count += count;
    }

    /// <summary>
    /// All samples in rising order, or as many as allowed at even steps of rank. Minimum, median and maximum stay
    /// exact.
    /// </summary>
    public IEnumerable<double> Samples()
    {
        bins.Sort();
        var taken = Math.Min(Count, MostSamples);
        var (bin, below) = (0, 0L);
        for (var index = 0L; index < taken; index++)
        {
            var rank =
                taken == Count ? index
                : index == (taken / 2) - 1 ? (Count - 1) / 2
                : index == taken / 2 ? Count / 2
                : (long)((Int128)index * (Count - 1) / (taken - 1));
            while (below + bins[bin].Count <= rank)
                below += bins[bin++].Count;
            yield return bins[bin].Seconds;
        }
    }
}
