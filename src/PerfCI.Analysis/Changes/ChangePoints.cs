namespace PerfCI.Analysis;

/// <summary>
/// A lasting change. <paramref name="Build"/> is the first build at the new level, <paramref name="Previous"/> the last
/// at the old.
/// </summary>
public sealed record LevelChange(int Build, int Previous, double Before, double After)
{
    public double? Change => Scale.Change(Before, After);
}

/// <summary>
/// A build far from the level that holds on both sides of it, or the newest build, of which it is too early to say.
/// </summary>
public sealed record Spike(int Build, double Level, double Value)
{
    public double? Change => Scale.Change(Level, Value);
}

public sealed record SeriesChanges(IReadOnlyList<LevelChange> Steps, IReadOnlyList<Spike> Spikes);

/// <summary>
/// Finds where a test's history changed, with hindsight: seeded binary segmentation of the logarithms, once spikes are
/// set aside.
/// </summary>
public static class ChangePoints
{
    private const int ShortestLevel = 2;
    private const double SpikeDeviations = 5;

    /// <summary>How many builds on each side give a step's size.</summary>
    private const int Reach = 30;

    public static SeriesChanges Find(MeasureSeries series, double threshold = TestRule.DefaultThreshold) =>
        !CanHaveChanged(series.Values) ? new([], []) : Find(series.Values, Scale.OfValues(series), threshold);

    /// <summary>The figures have NaN where a build has none. Indexes in the answer are theirs.</summary>
    public static SeriesChanges Find(double[] figures, Scale scale, double threshold)
    {
        int[] builds = [.. Enumerable.Range(0, figures.Length).Where(build => !double.IsNaN(figures[build]))];
        if (builds.Length < 3)
            return new([], []);

        var logs = Array.ConvertAll(builds, build => scale.Log(figures[build]));
        var least = Math.Log(1 + threshold);
        var jitter = Math.Max(Robust.Jitter(logs), least / SpikeDeviations);
        var calm = Robust.Smooth(logs);
        for (var at = 0; at < logs.Length; at++)
            calm[at] = Math.Abs(logs[at] - calm[at]) > 3 * jitter ? calm[at] : logs[at];

        // Twice the textbook penalty, because neighbouring builds often share a machine.
        var evidence = 4 * Math.Log(logs.Length + 30);
        List<int> cuts = [0];
        Split(RunningSums(calm), 0, logs.Length, evidence * jitter * jitter, cuts);
        cuts.Add(logs.Length);
        for (var cut = 1; cut < cuts.Count - 1; cut++)
        {
            if (!Stands(Before(calm, cuts, cut), After(calm, cuts, cut), least, evidence))
            {
                cuts.RemoveAt(cut);
                cut = Math.Max(0, cut - 2);
            }
        }

        var steps = Enumerable
            .Range(1, cuts.Count - 2)
            .Select(cut => new LevelChange(
                builds[cuts[cut]],
                builds[cuts[cut] - 1],
                scale.Figure(Robust.Median(Before(calm, cuts, cut))),
                scale.Figure(Robust.Median(After(calm, cuts, cut)))
            ));
        var spikes = cuts.Zip(cuts.Skip(1))
            .SelectMany(level => Spikes(logs, calm, level.First, level.Second, jitter))
            .Select(at => new Spike(builds[at], scale.Figure(calm[at]), figures[builds[at]]));
        return new([.. steps], [.. spikes]);
    }

    private static ReadOnlySpan<double> Before(double[] logs, List<int> cuts, int cut) =>
        logs.AsSpan(Math.Max(cuts[cut - 1], cuts[cut] - Reach)..cuts[cut]);

    private static ReadOnlySpan<double> After(double[] logs, List<int> cuts, int cut) =>
        logs.AsSpan(cuts[cut]..Math.Min(cuts[cut + 1], cuts[cut] + Reach));

    // Noise changes over the years, so a step must also stand out from the builds around it.
    private static bool Stands(ReadOnlySpan<double> before, ReadOnlySpan<double> after, double least, double evidence)
    {
        var size = Math.Abs(Robust.Median(after) - Robust.Median(before));
        var jitter = Robust.Jitter([.. before, .. after]);
        return size > least
            && size * size * before.Length * after.Length / (before.Length + after.Length) > evidence * jitter * jitter
            && LineGain(before, after) < 2 * jitter * jitter;
    }

    /// <summary>
    /// By how much a straight line fits better than a step, in squared error. It does where a test drifts.
    /// </summary>
    private static double LineGain(ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        double count = before.Length + after.Length,
            slope = 0,
            step = 0;
        for (var at = 0; at < count; at++)
        {
            var log = at < before.Length ? before[at] : after[at - before.Length];
            slope += log * (at - ((count - 1) / 2));
            step += at < before.Length ? -log / before.Length : log / after.Length;
        }

        return (slope * slope * 12 / (count * ((count * count) - 1)))
            - (step * step * before.Length * after.Length / count);
    }

    private static IEnumerable<int> Spikes(double[] logs, double[] calm, int from, int to, double jitter)
    {
        var far = SpikeDeviations * Math.Max(jitter, to - from > 10 ? Robust.Jitter(logs.AsSpan(from..to)) : 0);
        return Enumerable.Range(from, to - from).Where(at => Math.Abs(logs[at] - calm[at]) > far);
    }

    // Overlapping stretches of every length are searched, since a short bump barely moves the mean of a long one.
    private static void Split(double[] sums, int from, int to, double penalty, List<int> cuts)
    {
        var (bestCut, bestGain) = (0, penalty);
        for (var length = to - from; length >= 2 * ShortestLevel; length /= 2)
        {
            for (var offset = from; offset + (length / 2) < to; offset += length / 2)
            {
                var start = Math.Min(offset, to - length);
                var end = start + length;
                for (var cut = start + ShortestLevel; cut <= end - ShortestLevel; cut++)
                {
                    double left = cut - start,
                        right = end - cut;
                    var lean = ((sums[cut] - sums[start]) * right) - ((sums[end] - sums[cut]) * left);
                    if (lean * lean > bestGain * left * right * length)
                        (bestCut, bestGain) = (cut, lean * lean / (left * right * length));
                }
            }
        }

        if (bestCut == 0)
            return;
        Split(sums, from, bestCut, penalty, cuts);
        cuts.Add(bestCut);
        Split(sums, bestCut, to, penalty, cuts);
    }

    private static double[] RunningSums(double[] values)
    {
        var sums = new double[values.Length + 1];
        for (var at = 0; at < values.Length; at++)
            sums[at + 1] = sums[at] + values[at];
        return sums;
    }

    // Most tests' bytes and counts never change, and a negative value has no logarithm.
    private static bool CanHaveChanged(double[] values)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
            (least, most) = (value < least ? value : least, value > most ? value : most);
        return least >= 0 && most > least;
    }
}
