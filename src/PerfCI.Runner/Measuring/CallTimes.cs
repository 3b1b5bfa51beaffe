using HdrHistogram;

namespace PerfCI.Runner;

/// <summary>The times of any number of single calls, in a fixed amount of memory.</summary>
internal sealed class CallTimes
{
    // Each time is then known to 0.4%, well within any threshold, and a test's stored buckets stay in the hundreds.
    private const int SignificantDigits = 2;
    private const double Nanosecond = 1e-9;
    private const long LongestNanoseconds = 86_400_000_000_000;

    private LongHistogram? histogram;

    public long Count => histogram?.TotalCount ?? 0;

    public void Add(IEnumerable<float> seconds)
    {
        foreach (var call in seconds)
        {
            histogram ??= new(LongestNanoseconds, SignificantDigits);
            histogram.RecordValue(Math.Min((long)Math.Round(call / Nanosecond), LongestNanoseconds));
        }
    }

    /// <summary>Null where no call was timed alone.</summary>
    public Distribution? ToDistribution()
    {
        if (histogram is null)
            return null;

        // The library's iterator reuses one object for all its steps.
        var buckets = histogram
            .RecordedValues()
            .Select(step =>
                (Middle: histogram.MedianEquivalentValue(step.ValueIteratedTo), step.CountAtValueIteratedTo)
            )
            .ToList();
        return new(
            [.. buckets.Select(bucket => bucket.Middle / 1e9)],
            [.. buckets.Select(bucket => bucket.CountAtValueIteratedTo)]
        );
    }
}
