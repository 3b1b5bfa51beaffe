using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>
/// What has been measured under one label since the last reading. A span is one stretch of the test's code, from a
/// boundary to the next. Where its turns are timed one by one, each is a lap.
/// </summary>
internal sealed class Region(string? label)
{
    private double[] laps = [];

    public string? Label => label;

    /// <summary>How often the code is repeated within one span.</summary>
    public long Turns { get; set; } = 1;

    public int Spans { get; private set; }

    /// <summary>How often the clock was started and stopped.</summary>
    public long Timings { get; private set; }

    public long Ticks { get; private set; }

    public Usage Used { get; private set; }

    public Strays Strays { get; } = new();

    /// <summary>For each call of the test method, or of the tight loop around it.</summary>
    public Tally Counts { get; } = new();

    /// <summary>What one turn took at the last reading, overhead included.</summary>
    public double SecondsPerTurn { get; set; }

    /// <summary>What it took when the warm-up ended, so that all samples are taken in the same way.</summary>
    public double WarmSecondsPerTurn { get; set; }

    /// <summary>How many readings in a row were too short for the clock.</summary>
    public int ShortReadings { get; set; }

    /// <summary>How many turns of the present reading are timed one by one: all of them, or none.</summary>
    public int LapCount { get; private set; }

    /// <summary>Spans with equal labels add up, and so do their laps of the same number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTime(long ticks, long lap)
    {
        Timings++;
        Ticks += ticks;
        if (lap < LapCount)
            laps[lap] += Clock.Seconds(ticks) - Clock.ReadCost;
    }

    public void EndSpan(Usage used) => (Spans, Used) = (Spans + 1, Used + used);

    public void Clear(int lapCount)
    {
        (Spans, Timings, Ticks, Used, LapCount) = (0, 0, 0, default, lapCount);
        Counts.Clear();
        if (laps.Length < lapCount)
            laps = new double[lapCount];
        Array.Clear(laps, 0, lapCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Laps()
    {
        var seconds = new float[LapCount];
        for (var lap = 0; lap < seconds.Length; lap++)
            seconds[lap] = (float)Math.Max(0, laps[lap]);
        return seconds;
    }
}
