using System.Runtime;

namespace PerfCI.Internal;

/// <summary>What a warm-up showed.</summary>
/// <param name="Pace">The best of the last few readings.</param>
/// <param name="CutShort">
/// Whether it ended at its limit while the JIT was at work or the test was getting faster.
/// </param>
internal sealed record Warmed(Pace Pace, bool CutShort);

/// <summary>Warms a test up, and finds on the way how many repetitions fill a given time.</summary>
internal sealed class Warming(BodyTimer timer, Action<Reading> report)
{
    /// <summary>By how much a count of repetitions may grow from one reading to the next.</summary>
    public const int MostGrowth = 100;

    // A method with KeepMeasuring loops is called once a warm-up, and reaches its last tier only by calls. Until then
    // it runs on-stack-replacement code, however long it loops. So the first warm-ups are short. A tight loop makes its
    // calls within a warm-up, and fewer warm-ups leave the JIT less of PerfCI's own code to recompile.
    private const int ShortWarmups = 70;
    private const double ShortSeconds = 0.0005;
    private const double LongSeconds = 0.003;
    private const int TightCalls = 12;
    private const double ShortestTightSeconds = 0.012;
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
    private long repetitions = 1;
    private int taken;

    /// <summary>Null where the test no longer passes.</summary>
    public Warmed? Run(WarmUp rule)
    {
        var (settling, start, collections) = (new Settling(rule), Clock.Now(), GC.CollectionCount(0));
        var watch = timer.Watch = new();
        for (var warm = rule.Least == 0; !warm; )
        {
            if (Take(Objective.Warmup) is not { } reading)
                return null;
            var (seconds, bytes) = (0.0, 0.0);
            foreach (var region in reading.Regions)
                (seconds, bytes) = (seconds + region.Seconds, bytes + (region.Bytes ?? 0));
            var compiled = timer.IsTight ? watch.CompiledMethods : JitInfo.GetCompiledMethodCount();
            warm = settling.IsWarm(
                new(
                    Clock.SecondsSince(start),
                    timer.Calls,
                    compiled,
                    GC.CollectionCount(0) - collections,
                    seconds,
                    bytes
                )
                {
                    ProcessorSeconds = Clock.ProcessorSeconds(),
                    TieringSeconds = (
                        JitInfo.GetCompilationTime() - JitInfo.GetCompilationTime(currentThread: true)
                    ).TotalSeconds,
                }
            );
        }

        timer.Watch = null;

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

    private Reading? Take(Objective objective)
    {
        if (timer.Take(objective, repetitions) is not { } reading)
            return null;
        report(reading);
        recentPaces[taken++ % recentPaces.Length] = timer.Pace.Seconds;
        var seconds =
            timer.IsTight ? Math.Clamp(TightCalls * timer.Pace.Seconds, ShortestTightSeconds, LongestTightSeconds)
            : taken < ShortWarmups ? ShortSeconds
            : LongSeconds;
        repetitions = Math.Min(timer.Pace.RepetitionsFor(seconds), repetitions * MostGrowth);
        return reading;
    }
}
