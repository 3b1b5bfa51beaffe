namespace PerfCI;

/// <summary>Statistics of a test's passed samples, in seconds per call. A figure that is not known is null.</summary>
public sealed record SampleSummary
{
    /// <summary>The test's name.</summary>
    public required string Name { get; init; }

    /// <summary>The number of passed samples.</summary>
    public int SampleSize { get; init; }

    /// <summary>The arithmetic mean.</summary>
    public double? Mean { get; init; }

    /// <summary>The sample standard deviation, which is 0 for one sample.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary>The fastest sample.</summary>
    public double? Min { get; init; }

    /// <summary>The median.</summary>
    public double? Median { get; init; }

    /// <summary>The slowest sample.</summary>
    public double? Max { get; init; }

    /// <summary>
    /// All the bytes that the calls allocated, over their number. For results that do not state this total, the median
    /// of the samples.
    /// </summary>
    public double? AllocatedBytes { get; init; }

    internal static SampleSummary Of(string name, IReadOnlyList<Measurement> activity, double? bytesPerCall = null)
    {
        var seconds = SortedSamples(activity, sample => sample.MeasuredTime);
        if (seconds.Length == 0)
            return new() { Name = name };

        var bytes = SortedSamples(activity, sample => sample.AllocatedBytes);
        return new()
        {
            Name = name,
            SampleSize = seconds.Length,
            Mean = MeanOf(seconds),
            StandardDeviation = Deviation(seconds),
            Min = seconds[0],
            Median = Quantile(seconds, 0.5),
            Max = seconds[^1],
            AllocatedBytes = bytesPerCall ?? (bytes.Length > 0 ? Quantile(bytes, 0.5) : null),
        };
    }

    /// <summary>Whole bytes, unless the samples themselves have fractions.</summary>
    internal static double MeanBytes(double[] bytes) =>
        Array.TrueForAll(bytes, double.IsInteger) ? Math.Round(bytes.Average()) : bytes.Average();

    internal static double Deviation(double[] values)
    {
        var (mean, squares) = (MeanOf(values), 0.0);
        foreach (var value in values)
            squares += (value - mean) * (value - mean);
        return values.Length > 1 ? Math.Sqrt(squares / (values.Length - 1)) : 0;
    }

    internal static double[] SortedSamples(IReadOnlyList<Measurement> activity, Func<Measurement, double?> figure)
    {
        var (values, count) = (new double[activity.Count], 0);
        foreach (var row in activity)
        {
            if (row is { Objective: Objective.Sample, Passed: true } && figure(row) is { } value)
                values[count++] = value;
        }

        Array.Resize(ref values, count);
        Array.Sort(values);
        return values;
    }

    // LINQ over numbers is compiled on first use, which would cost a quick command a tenth of its time.
    private static double MeanOf(double[] values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum / values.Length;
    }

    /// <summary>Interpolates between the two nearest ranks, as spreadsheets and NumPy do.</summary>
    internal static double Quantile(ReadOnlySpan<double> sorted, double fraction)
    {
        var rank = fraction * (sorted.Length - 1);
        var below = (int)rank;
        return below + 1 < sorted.Length
            ? sorted[below] + ((rank - below) * (sorted[below + 1] - sorted[below]))
            : sorted[below];
    }
}
