using System.Runtime;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>What a warm-up showed.</summary>
/// <param name="Pace">The best of the last few readings.</param>
/// <param name="CutShort">
/// Whether it ended at its limit while the JIT was at work or the test was getting faster.
/// </param>
internal sealed record Warmed(Pace Pace, bool CutShort);

/// <summary>Warms a test up, and finds on the way how many repetitions fill a given time.</summary>
internal sealed class Warming(BodyTimer timer, WarmUp rule, Action<Reading> report)
{
    /// <summary>By how much a count of repetitions may grow from one reading to the next.</summary>
    public const int MostGrowth = 100;

    // A method with KeepMeasuring loops is called once a warm-up, and reaches its last tier only by calls. Until then
    // it runs on-stack-replacement code, however long it loops. So the first warm-ups are short.
    private const int ShortWarmups = 70;
    private const double ShortSeconds = 0.0005;
    private const double LongSeconds = 0.003;

    // A tight loop makes a part of a tier's calls, and then leaves the processor to the JIT.
    private const double TightShareOfTier = 1 / 3.0;
    private const double ShortestTightSeconds = 0.005;
    private const double LongestTightSeconds = 0.04;

    private const int MostEstimations = 5;

    private readonly double[] recentPaces =
    [
        double.MaxValue,
        double.MaxValue,
        double.MaxValue,
        double.MaxValue,
        double.MaxValue,
    ];
    private readonly Settling settling = new(rule);
    private readonly long start = Clock.Now();
    private readonly int collections = GC.CollectionCount(0);
    private bool warm = rule.Least == 0;
    private bool pagesUsedUp;
    private long repetitions = 1;
    private int taken;

    /// <summary>Null where the test no longer passes.</summary>
    public Warmed? Run()
    {
        while (!warm)
        {
            if (!(taken > 0 && timer.IsTight ? WarmTightLoop() : WarmOnce()))
                return null;
        }

        // A warm-up that was skipped, or cut to a call or two, has not found the pace. A first call is mostly the JIT's
        // time.
        while (taken == 0 || (taken < MostEstimations && timer.Pace.Seconds < (taken == 1 ? 0.1 : LongSeconds)))
        {
            if (Take(Objective.Estimation) is null)
                return null;
        }

        var best = timer.Pace.Seconds;
        foreach (var pace in recentPaces)
            best = Math.Min(best, pace);
        return new(timer.Pace with { Seconds = best }, settling.CutShort);
    }

    private bool WarmOnce()
    {
        if (Take(Objective.Warmup) is not { } reading)
            return false;
        var (seconds, bytes) = (0.0, 0.0);
        foreach (var region in reading.Regions)
            (seconds, bytes) = (seconds + region.Seconds, bytes + (region.Bytes ?? 0));
        Judge(seconds, bytes);
        return true;
    }

    /// <summary>
    /// A full reading runs a hundred methods of PerfCI's own. The JIT would recompile each twice, and waiting for that
    /// takes longer than most tests need to settle. So until the test is warm, only code runs that is compiled once:
    /// whatever <see cref="SpinUntilWarm"/> calls is to be marked as optimized at once, or inlined.
    /// </summary>
    private bool WarmTightLoop()
    {
        List<Spin> spins = new(Settling.UsualMostWarmups);
        var passing = timer.InOneCall(() => SpinUntilWarm(spins));
        foreach (var spin in timer.IsTight ? spins : [])
            Keep(timer.Read(spin));
        return passing;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpinUntilWarm(List<Spin> spins)
    {
        Compiler.Await();
        while (!warm && timer.Spin(repetitions) is { } spin)
        {
            spins.Add(spin);
            Compiler.Await();
            Judge(spin.SecondsPerTurn, spin.BytesPerTurn);
            Plan(new(spin.SecondsPerTurn, Looped: true), TightSeconds(spin.SecondsPerTurn));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Judge(double secondsPerCall, double bytesPerCall)
    {
        WarmUpState now = new(
            Clock.SecondsSince(start),
            timer.Calls,
            JitInfo.GetCompiledMethodCount(),
            GC.CollectionCount(0) - collections,
            secondsPerCall,
            bytesPerCall
        )
        {
            ProcessorSeconds = Clock.ProcessorSeconds(),
            TieringSeconds = Compiler.Seconds,
        };
        warm = settling.IsWarm(now);

        // A first call also allocates what is made only once.
        if (pagesUsedUp || now.Calls == 1 || !FreshPages.SlowDown(now))
            return;
        pagesUsedUp = true;
        FreshPages.UseUp();
    }

    // Math.Clamp would not be inlined.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TightSeconds(double secondsPerCall) =>
        Math.Min(
            Math.Max(TightShareOfTier * rule.CallsPerTier * secondsPerCall, ShortestTightSeconds),
            LongestTightSeconds
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Plan(Pace pace, double seconds) =>
        repetitions = Math.Min(pace.RepetitionsFor(seconds), repetitions * MostGrowth);

    private Reading? Take(Objective objective)
    {
        if (timer.Take(objective, repetitions) is not { } reading)
            return null;
        Keep(reading);
        var seconds =
            timer.IsTight ? TightSeconds(timer.Pace.Seconds)
            : taken < ShortWarmups ? ShortSeconds
            : LongSeconds;
        Plan(timer.Pace, seconds);
        return reading;
    }

    private void Keep(Reading reading)
    {
        report(reading);
        recentPaces[taken++ % recentPaces.Length] = timer.Pace.Seconds;
    }
}
