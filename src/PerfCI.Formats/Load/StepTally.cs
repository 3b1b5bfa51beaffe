namespace PerfCI.Formats;

/// <summary>The requests of one step of a load test. Its percentiles are for charts, and right to about 5%.</summary>
internal sealed class StepTally
{
    // A double's exponent and first four bits cut each doubling into 16 buckets.
    private const int DroppedBits = 52 - 4;
    private const double Shortest = 1e-5;
    private const double Longest = 1e3;

    private static readonly long FirstBucket = BitConverter.DoubleToInt64Bits(Shortest) >> DroppedBits;

    private readonly int[] buckets = new int[BucketOf(Longest) + 1];
    private long requests;
    private long errors;
    private long timed;
    private double least = double.PositiveInfinity;
    private double most;

    public void Add(in Row row)
    {
        (requests, errors) = (requests + row.Count, errors + row.Failures);
        if (row is not { Count: 1, Measurement.MeasuredTime: { } seconds })
            return;
        buckets[BucketOf(seconds)]++;
        (timed, least, most) = (timed + 1, Math.Min(least, seconds), Math.Max(most, seconds));
    }

    public LoadStep Finish() => new(requests, errors, At(0.5), At(0.95), At(0.99));

    private static int BucketOf(double seconds) =>
        (int)((BitConverter.DoubleToInt64Bits(Math.Clamp(seconds, Shortest, Longest)) >> DroppedBits) - FirstBucket);

    private static double StartOf(int bucket) => BitConverter.Int64BitsToDouble((FirstBucket + bucket) << DroppedBits);

    private double? At(double share)
    {
        if (timed == 0)
            return null;

        var (bucket, rank) = (0, share * timed);
        for (; rank > buckets[bucket]; bucket++)
            rank -= buckets[bucket];
        var seconds = double.Lerp(StartOf(bucket), StartOf(bucket + 1), rank / buckets[bucket]);
        // Microseconds are finer than the buckets of a load test, and short to write.
        return Math.Clamp(Math.Round(seconds, 6), least, most);
    }
}
