using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>One warm-up or sample of every region that the test passed through.</summary>
internal sealed record Reading(Objective Objective, DateTimeOffset Time, RegionReading[] Regions);

/// <summary>
/// Figures per call, with overhead taken off. The label is null for the whole method or an unlabelled region.
/// </summary>
internal sealed record RegionReading(string? Label, double Seconds, double? Bytes)
{
    /// <summary>How many calls, turns of a loop or operations the figures are the average of.</summary>
    public double Calls { get; init; } = 1;

    /// <summary>Processor time on all threads, where the spans were long enough to read it.</summary>
    public double? CpuSeconds { get; init; }

    /// <summary>The seconds of each single call, where they were timed one by one.</summary>
    public float[] Laps { get; init; } = [];

    /// <summary>What the test counted itself. A count that is not here was zero.</summary>
    public CountReading[] Counts { get; init; } = [];
}

internal sealed record CountReading(string Name, double Value);

/// <summary>What one repetition costs on the wall clock.</summary>
/// <param name="Seconds">Set-up and teardown included, where they are repeated.</param>
/// <param name="Looped">
/// Whether repetitions share one span of the clock, as in a tight loop or a KeepMeasuring loop.
/// </param>
internal sealed record Pace(double Seconds, bool Looped)
{
    /// <summary>The floor of an estimate, as a count of repetitions is found by dividing by it.</summary>
    public const double LeastSeconds = 1e-10;

    // Warming.WarmTightLoop needs all of this inlined, and Math.Clamp would not be.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RepetitionsFor(double seconds) => (long)Math.Min(Math.Max(Math.Round(seconds / Seconds), 1), 1e12);
}
