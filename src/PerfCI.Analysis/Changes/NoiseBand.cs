namespace PerfCI.Analysis;

/// <summary>Where a test usually lies in one build: its level, and two standard deviations to each side.</summary>
public sealed record NoiseBand(double Low, double Level, double High)
{
    /// <summary>How many builds on each side give the level and the noise.</summary>
    private const int Reach = 15;

    /// <summary>
    /// A band for each build, or null where the build has no figure. It follows drift, and breaks at each step.
    /// </summary>
    public static NoiseBand?[] Of(MeasureSeries series, IReadOnlyList<LevelChange> steps)
    {
        var scale = Scale.OfValues(series);
        var bands = new NoiseBand?[series.Values.Length];
        int[] cuts = [0, .. steps.Select(step => step.Build), bands.Length];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            int[] builds = [.. Enumerable.Range(from, to - from).Where(build => !double.IsNaN(series.Values[build]))];
            var logs = Array.ConvertAll(builds, build => scale.Log(series.Values[build]));
            for (var at = 0; at < logs.Length; at++)
            {
                var near = logs.AsSpan(Math.Max(0, at - Reach)..Math.Min(logs.Length, at + Reach + 1));
                var (level, width) = (Robust.Median(near), 2 * Robust.Jitter(near));
                bands[builds[at]] = new(scale.Figure(level - width), scale.Figure(level), scale.Figure(level + width));
            }
        }

        return bands;
    }
}
