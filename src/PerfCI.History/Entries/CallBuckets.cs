namespace PerfCI.History;

/// <summary>
/// The times of single calls in about two bytes a bucket. Buckets are merged to a width of 1%, so any percentile comes
/// back within 0.5%. Those that decide the usual percentiles stay exact.
/// </summary>
public static class CallBuckets
{
    private static readonly double LogOfWidth = Math.Log(1.01);

    public static byte[] Pack(Distribution calls)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var previousStep = 0;
        foreach (var (exact, step, count) in Merged(calls))
        {
            writer.Write7BitEncodedInt64((count << 1) | (exact is null ? 0L : 1L));
            if (exact is { } seconds)
            {
                writer.Write(seconds);
            }
            else
            {
                writer.Write7BitEncodedInt(step - previousStep);
                previousStep = step;
            }
        }

        return stream.ToArray();
    }

    public static Distribution Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        var (seconds, counts, step) = (new List<double>(), new List<long>(), 0);
        while (reader.BaseStream.Position < packed.Length)
        {
            var head = reader.Read7BitEncodedInt64();
            counts.Add(head >> 1);
            if ((head & 1) == 0)
            {
                step += reader.Read7BitEncodedInt();
                seconds.Add(Math.Max(Math.Exp(step * LogOfWidth), seconds is [.., var last] ? last : 0));
                continue;
            }

            // Rounding may have lifted the bucket before above this exact one.
            seconds.Add(reader.ReadDouble());
            if (seconds is [.., var before, var exact] && before > exact)
                seconds[^2] = exact;
        }

        return new([.. seconds], [.. counts]);
    }

    private static List<(double? Exact, int Step, long Count)> Merged(Distribution calls)
    {
        var lastRank = calls.Counts.Sum() - 1;
        double[] percentiles = [0, 50, .. FigureRow.Tail.Select(tail => tail.Statistic.Percentile ?? 0)];
        var ranks = Array.ConvertAll(percentiles, percentile => (long)(percentile / 100 * lastRank));
        var (merged, first) = (new List<(double? Exact, int Step, long Count)>(), 0L);
        foreach (var (seconds, count) in calls.Seconds.Zip(calls.Counts))
        {
            // A percentile lies between its rank and the next.
            var decides = Array.Exists(ranks, rank => rank + 1 >= first && rank < first + count);
            first += count;
            if (decides || seconds <= 0)
            {
                merged.Add((seconds, 0, count));
                continue;
            }

            var step = (int)Math.Round(Math.Log(seconds) / LogOfWidth);
            if (merged is [.., (null, var lastStep, var lastCount)] && lastStep == step)
                merged[^1] = (null, step, lastCount + count);
            else
                merged.Add((null, step, count));
        }

        return merged;
    }
}
