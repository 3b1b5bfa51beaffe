using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>How long to warm up.</summary>
/// <param name="Least">The fewest warm-ups, which are taken whatever the limit. Zero means none at all.</param>
/// <param name="LimitSeconds">When to stop waiting for the test to settle.</param>
internal sealed record WarmUp(int Least, double LimitSeconds)
{
    public const int UsualCallsPerTier = 30;

    /// <summary>When to stop waiting even for a JIT that is still taking methods to their last tier.</summary>
    public double CompilingLimitSeconds { get; init; } = LimitSeconds;

    /// <summary>For how long the JIT must have compiled nothing.</summary>
    public double QuietSeconds { get; init; } = 0.05;

    /// <summary>After how many calls the worker's runtime compiles a method again.</summary>
    public int CallsPerTier { get; init; } = UsualCallsPerTier;
}

/// <summary>
/// The state of a process after a warm-up. All but the last two figures count from the first warm-up's start.
/// </summary>
internal readonly record struct WarmUpState(
    double Seconds,
    long Calls,
    long CompiledMethods,
    int Collections,
    double SecondsPerCall,
    double BytesPerCall
)
{
    /// <summary>How much of a processor the process has had, from any starting point.</summary>
    public double ProcessorSeconds { get; init; } = Seconds;

    /// <summary>
    /// How long the JIT has worked on other threads than the test's, from any starting point. That is where it
    /// recompiles methods, while code that a test itself generates is compiled on the spot.
    /// </summary>
    public double TieringSeconds { get; init; }
}

/// <summary>
/// Decides when a test is warm. Steady timings alone do not show it: a method is recompiled after 30 calls with
/// counters and after 30 more for good, and each stage is a plateau.
/// </summary>
internal sealed class Settling(WarmUp rule)
{
    /// <summary>The room to keep, as a list that grows has the JIT compile, and so ends the quiet time.</summary>
    public const int UsualMostWarmups = 256;

    private const double LeastGain = 0.04;

    // Where FreshPages has not brought on the first collection, a test this heavy soon does so by itself.
    private const double HeavyBytesPerSecond = 100e6;

    // The JIT is at work if it takes this share of a warm-up. One method does that to a quick test, while a slow test
    // is not held up by the few that are called once in each of its calls.
    private const double BusyShare = 0.05;

    private readonly List<double> quietTimes = new(UsualMostWarmups);
    private WarmUpState lastCompile = new() { CompiledMethods = -1 };
    private WarmUpState? previous;
    private WarmUpState? lastBusy;
    private int warmups;

    /// <summary>
    /// Whether the warm-up ended at its limit while the JIT was at work or the test was getting faster.
    /// </summary>
    public bool CutShort { get; private set; }

    private int QuietCalls { get; } = rule.CallsPerTier + Math.Max(2, rule.CallsPerTier / 6);

    private int CallsToLastTier => rule.CallsPerTier + QuietCalls;

    /// <summary>It is compiled once, so that it does not wait for its own recompiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsWarm(WarmUpState now)
    {
        if (now.CompiledMethods != lastCompile.CompiledMethods)
        {
            lastCompile = now;
            quietTimes.Clear();
            if (previous is { } before && IsBusy(before, now))
                lastBusy = now;
        }
        else
        {
            quietTimes.Add(now.SecondsPerCall);
        }

        previous = now;
        if (++warmups < rule.Least)
            return false;
        if (now.Seconds < rule.LimitSeconds)
            return JitIsQuiet(lastCompile, now, fewestCalls: 2) && !AwaitsCollection(now) && !GainsSpeed(LeastGain);

        var tiering = lastBusy is { } busy && !JitIsQuiet(busy, now, fewestCalls: 1);
        if (tiering && now.Seconds < rule.CompilingLimitSeconds)
            return false;
        CutShort = tiering || GainsSpeed(5 * LeastGain);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBusy(WarmUpState before, WarmUpState now) =>
        now.TieringSeconds - before.TieringSeconds >= BusyShare * (now.Seconds - before.Seconds);

    // A short region in a long call may allocate at a high rate and still never fill the heap.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AwaitsCollection(WarmUpState now) =>
        now.Collections == 0
        && now.BytesPerCall > HeavyBytesPerSecond * now.SecondsPerCall
        && now.BytesPerCall * now.Calls > HeavyBytesPerSecond * now.Seconds / 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool JitIsQuiet(WarmUpState since, WarmUpState now, int fewestCalls)
    {
        var (seconds, calls) = (now.Seconds - since.Seconds, now.Calls - since.Calls);

        // A slow test cannot reach the last tier in time, and stopping half way would measure the code with the
        // counters.
        var slow =
            calls >= fewestCalls
            && now.Calls < CallsToLastTier / 2
            && seconds / calls * CallsToLastTier > rule.LimitSeconds;
        var longQuiet = seconds >= 4 * rule.QuietSeconds;

        // On a crowded machine, the compiler's thread may be silent only because the process is waiting for its turn.
        var hadItsTurn = longQuiet || now.ProcessorSeconds - since.ProcessorSeconds >= rule.QuietSeconds / 2;
        return slow ? longQuiet : calls >= QuietCalls && seconds >= rule.QuietSeconds && hadItsTurn;
    }

    /// <summary>
    /// Compares the best of the last quarter of the quiet time with that of the quarter before. Noise only ever adds
    /// time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GainsSpeed(double gain)
    {
        var (count, part) = (quietTimes.Count, Math.Max(2, quietTimes.Count / 4));
        return count >= 2 * part && Best(count - part, part) < (Best(count - (2 * part), part) * (1 - gain)) - 1e-9;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Best(int first, int count)
    {
        var best = double.MaxValue;
        for (var index = first; index < first + count; index++)
            best = Math.Min(best, quietTimes[index]);
        return best;
    }
}
