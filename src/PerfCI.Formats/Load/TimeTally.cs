using System.Runtime.InteropServices;

namespace PerfCI.Formats;

/// <summary>
/// Counts how often each time occurs. Past a number of different times they are rounded to three digits, which moves
/// none by more than 0.5% and no whole millisecond under a second at all. HdrHistogram would round from the start.
/// </summary>
/// <param name="mostExact">How many different times are kept as they are.</param>
internal sealed class TimeTally(int mostExact)
{
    private Dictionary<double, (long Passed, long Failed)> counts = [];
    private bool rounded;
    private long passedCount;
    private double mean;
    private double squares;
    private double least = double.PositiveInfinity;
    private double most;
    private double scale;

    public void Add(double seconds, long passed, long failed)
    {
        Count(seconds, passed, failed);
        if (!rounded && counts.Count > mostExact)
            StartRounding();
        if (passed == 0)
            return;

        // Welford's method, with weights.
        passedCount += passed;
        var distance = seconds - mean;
        mean += distance * passed / passedCount;
        squares += distance * passed * (seconds - mean);
        (least, most) = (Math.Min(least, seconds), Math.Max(most, seconds));
    }

    /// <summary>Null where there is no time.</summary>
    public Distribution? Distribution(bool withFailed)
    {
        var filled = counts
            .Select(time => (Seconds: time.Key, Count: time.Value.Passed + (withFailed ? time.Value.Failed : 0)))
            .Where(time => time.Count > 0)
            .OrderBy(time => time.Seconds)
            .ToList();
        return filled.Count == 0
            ? null
            : new([.. filled.Select(time => time.Seconds)], [.. filled.Select(time => time.Count)]);
    }

    /// <summary>Of the passed samples, or null where there are none.</summary>
    /// <param name="name">The test's.</param>
    /// <param name="ofAverages">Whether the times are averages, which say nothing of the spread of single ones.</param>
    public SampleSummary? Summary(string name, bool ofAverages)
    {
        if (Distribution(withFailed: false)?.At(50) is not { } median)
            return null;

        var summary = new SampleSummary
        {
            Name = name,
            SampleSize = (int)Math.Min(passedCount, int.MaxValue),
            Mean = mean,
            Median = Math.Clamp(median, least, most),
        };
        var deviation = passedCount > 1 ? Math.Sqrt(Math.Max(squares, 0) / (passedCount - 1)) : 0;
        return ofAverages ? summary : summary with { StandardDeviation = deviation, Min = least, Max = most };
    }

    private double Rounded(double seconds)
    {
        const double Picosecond = 1e-12;
        if (seconds < Picosecond)
            return 0;

        // Most times have the same order of magnitude as the one before.
        if (seconds * scale is not (>= 100 and < 1000))
            scale = Math.Pow(10, 2 - Math.Floor(Math.Log10(seconds)));
        return Math.Round(seconds * scale) / scale;
    }

    private void Count(double seconds, long passed, long failed)
    {
        ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(
            counts,
            rounded ? Rounded(seconds) : seconds,
            out _
        );
        count = (count.Passed + passed, count.Failed + failed);
    }

    private void StartRounding()
    {
        var exact = counts;
        (counts, rounded) = ([], true);
        foreach (var (seconds, (passed, failed)) in exact)
            Count(seconds, passed, failed);
    }
}
