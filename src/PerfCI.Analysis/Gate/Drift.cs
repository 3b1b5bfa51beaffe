namespace PerfCI.Analysis;

/// <summary>A rise made of steps that are each too small to fail a build.</summary>
public static class Drift
{
    // Chosen, not fitted: five rising levels in a row come by chance once in 120 times, and a rise of four times
    // the jitter besides almost never. Under 5% is not worth a team's attention.
    private const int Parts = 5;
    private const double LeastChange = 0.05;
    private const double Deviations = 4;

    /// <summary>The gate's window, and about its half and its quarter.</summary>
    private static readonly int[] Spans = [64, 31, 15];

    /// <summary>
    /// The largest rise, as a fraction, that goes on through every fifth of its builds with no one step making half of
    /// it.
    /// </summary>
    public static double? Of(ReadOnlySpan<double> figures, Scale scale, double threshold)
    {
        var logs = new double[figures.Length];
        var count = 0;
        foreach (var figure in figures)
        {
            if (!double.IsNaN(figure))
                logs[count++] = scale.Log(figure);
        }

        if (count < Spans[^1])
            return null;

        var least = Math.Log(1 + Math.Max(threshold, LeastChange));
        double? largest = null;
        foreach (var span in Spans)
        {
            if (Over(logs.AsSpan(Math.Max(0, count - span)..count), least) is { } rise && !(rise <= largest))
                largest = rise;
        }

        return largest;
    }

    private static double? Over(ReadOnlySpan<double> logs, double least)
    {
        // An odd length, since the median of an even one could fall between the two sides of a step and halve it.
        var part = ((logs.Length / Parts) - 1) | 1;
        Span<double> levels = stackalloc double[Parts];
        var largestStep = 0.0;
        for (var at = 0; at < Parts; at++)
        {
            levels[at] = Robust.Median(logs.Slice(at * (logs.Length - part) / (Parts - 1), part));
            if (at > 0 && levels[at] <= levels[at - 1])
                return null;
            largestStep = at > 0 ? Math.Max(largestStep, levels[at] - levels[at - 1]) : 0;
        }

        // The outer medians lie half a part inside the ends.
        var rise = levels[^1] - levels[0];
        var whole = rise * (logs.Length - 1) / (logs.Length - part);
        return largestStep < rise / 2 && whole > Math.Max(least, Deviations * Robust.Jitter(logs))
            ? Math.Exp(whole) - 1
            : null;
    }
}
