namespace PerfCI.Analysis;

/// <summary>Statistics that a few wild values do not move.</summary>
public static class Robust
{
    public static double Median(ReadOnlySpan<double> values)
    {
        var sorted = values.Length <= 64 ? stackalloc double[values.Length] : new double[values.Length];
        values.CopyTo(sorted);
        sorted.Sort();
        return Samples.Quantile(sorted, 0.5);
    }

    /// <summary>By insertion: the gate sorts eight values for each build of each test, where the library's sort is slower.</summary>
    public static void SortFew(Span<double> values)
    {
        for (var next = 1; next < values.Length; next++)
        {
            var (value, at) = (values[next], next);
            for (; at > 0 && values[at - 1] > value; at--)
                values[at] = values[at - 1];
            values[at] = value;
        }
    }

    /// <summary>
    /// Each value replaced by the median of the five around it, which removes runs of one or two and keeps steps sharp.
    /// </summary>
    public static double[] Smooth(double[] values)
    {
        if (values.Length < 3)
            return values;

        var (first, last) = (Median(values.AsSpan(0, 3)), Median(values.AsSpan(^3)));
        double[] padded = [first, first, first, .. values.AsSpan(1..^1), last, last, last];
        var smooth = new double[values.Length];
        for (var at = 0; at < smooth.Length; at++)
            smooth[at] = Median(padded.AsSpan(at, 5));
        return smooth;
    }

    /// <summary>
    /// A standard deviation from the differences between neighbours, without the largest tenth, which holds the steps
    /// and spikes.
    /// </summary>
    public static double Jitter(ReadOnlySpan<double> values)
    {
        if (values.Length < 3)
            return 0;

        var squares = new double[values.Length - 1];
        for (var at = 0; at < squares.Length; at++)
            squares[at] = (values[at + 1] - values[at]) * (values[at + 1] - values[at]);
        Array.Sort(squares);

        // A difference has twice a value's variance, and the trimming leaves this share of a normal variance.
        const double Left = 0.623;
        return Math.Sqrt(squares[..(squares.Length * 9 / 10)].Average() / (2 * Left));
    }
}
