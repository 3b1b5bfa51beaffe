using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>
/// Takes readings of one running test. A repetition is a turn of its slowest KeepMeasuring loop, a turn of a tight loop
/// around the method, or else a whole call with its set-up and teardown. The first call shows which, so it is always
/// made alone.
/// </summary>
internal sealed class BodyTimer
{
    private const int ShortReadingsAllowed = 4;

    // Calls that this many cannot lift above the clock's precision do nothing at all.
    private const int MostCallsPerSetup = 1 << 20;

    // From here on, reading the clock around every call changes its time by under a thousandth.
    private const double FreeLapSeconds = 20e-6;

    // Ten milliseconds of the shortest calls that can be timed alone, with room for a test that has become faster.
    private const int MostLaps = 1 << 17;

    private readonly RunningTest test;
    private readonly TightLoop loop;
    private readonly Action timeBody;
    private readonly Action runLoop;
    private readonly Regions regions = new();
    private readonly Region whole = new(null);
    private long callsPerSetup;
    private long call;

    public BodyTimer(RunningTest test)
    {
        (this.test, timeBody, runLoop) = (test, TimeBody, RunLoop);
        loop = new(test.Body.Target, test.Body.Method, test.Body.Arguments);
        callsPerSetup = test.Info.Job.CallsPerSetup;
        Overhead.Rehearse();
    }

    /// <summary>As of the last reading.</summary>
    public Pace Pace { get; private set; } = new(1, Looped: false);

    /// <summary>How often the method has been called, which is what the JIT's tiers go by.</summary>
    public long Calls { get; private set; }

    public bool HasLoops => regions.Looped;

    public RegionEvents? Events
    {
        get => regions.Events;
        set => regions.Events = value;
    }

    public bool IsTight
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => !regions.AnyMarked && test.AllowsTightLoop;
    }

    /// <summary>Null where the test no longer passes.</summary>
    /// <param name="objective">Only a sample has the times of single calls.</param>
    /// <param name="repetitions">How many to make.</param>
    /// <param name="singly">
    /// Whether to time calls one by one wherever the clock can, and not only where it is free.
    /// </param>
    public Reading? Take(Objective objective, long repetitions, bool singly = false)
    {
        repetitions = Calls == 0 ? 1 : repetitions;
        var calls = IsTight || HasLoops ? 1 : repetitions;
        Plan(repetitions, objective);
        var lapped = objective == Objective.Sample && Events is null && test.Body.OperationsPerInvoke == 1;
        Clear(
            calls,
            shortestLap: !lapped ? null
                : singly ? Clock.ShortestSpan
                : FreeLapSeconds
        );

        var start = Clock.Now();
        if (!Call(calls))
            return null;

        var wall = Clock.SecondsSince(start) / calls;
        return CallsWereAlike() ? Read(objective, calls, wall) : null;
    }

    /// <summary>Makes all spins of a tight loop within one call, and says whether the test still passes.</summary>
    public bool InOneCall(Action spinning)
    {
        (Meter.Counting, regions.TimingWhole) = (regions, true);
        regions.BeginCall(0);
        var passing = test.Call(() => Metered(spinning));
        Meter.Counting = null;
        return passing && CallsWereAlike();
    }

    /// <summary>For use within <see cref="InOneCall"/>. Null where the test fails, or is no tight loop after all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spin? Spin(long turns)
    {
        (Calls, whole.Turns) = (Calls + turns, turns);
        if (test.Info.Job.CollectsAfterSetup)
            CollectGarbage();
        var usage = Usage.Begin();
        var ticks = loop.Run(turns);
        var used = usage.End();
        return IsTight && test.Status == TestStatus.Passed ? new(turns, ticks, used, Clock.Now()) : null;
    }

    public Reading Read(Spin spin)
    {
        whole.Turns = spin.Turns;
        Clear(calls: 1, shortestLap: null);
        whole.AddTime(spin.Ticks, lap: 0);
        whole.EndSpan(spin.Used);
        var reading = Read(Objective.Warmup, calls: 1, spin.SecondsPerTurn) ?? throw new UnreachableException();
        return reading with { Time = reading.Time.AddSeconds(-Clock.SecondsSince(spin.Ended)) };
    }

    // The second collection takes what the finalizers let go.
    private static void CollectGarbage()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    private bool CallsWereAlike()
    {
        if (whole.Turns <= callsPerSetup || IsTight)
            return true;
        test.Invalidate(
            "The method marks a region or adds a teardown in some calls only. Make every call alike, "
                + "or use KeepMeasuring."
        );
        return false;
    }

    private void Metered(Action work)
    {
        Meter.Use(regions);
        try
        {
            work();
        }
        finally
        {
            Meter.Use(null);
        }

        regions.RequireClosed();
    }

    private void Plan(long repetitions, Objective objective)
    {
        whole.Turns = IsTight ? repetitions : callsPerSetup;
        foreach (var region in HasLoops ? regions.Marked : [])
        {
            // A quicker loop turns more often, to last as long. A first turn is all JIT, so the count grows by steps.
            var wanted = repetitions * Math.Round(Pace.Seconds / region.SecondsPerTurn);
            var most = objective == Objective.Sample ? 1e12 : Math.Max(repetitions, region.Turns * Warming.MostGrowth);
            region.Turns = (long)Math.Clamp(wanted, 1, most);
        }
    }

    private void Clear(long calls, double? shortestLap)
    {
        regions.LooseCounts.Clear();
        whole.Clear(LapsOf(whole));
        foreach (var region in regions.Marked)
            region.Clear(LapsOf(region));

        int LapsOf(Region region)
        {
            var timeable = shortestLap is not null && (region.Turns == 1 || region.WarmSecondsPerTurn >= shortestLap);
            return timeable && region.Turns * calls <= MostLaps ? (int)(region.Turns * calls) : 0;
        }
    }

    private bool Call(long calls)
    {
        Meter.Counting = regions;
        var passing = true;
        for (call = 0; passing && call < calls; call++)
        {
            regions.BeginCall(call);
            passing = test.Call(timeBody);
        }

        Meter.Counting = null;
        return passing;
    }

    private void TimeBody()
    {
        regions.TimingWhole = !regions.AnyMarked;
        Calls += whole.Turns;
        if (test.Info.Job.CollectsAfterSetup)
            CollectGarbage();
        Metered(runLoop);
    }

    private void RunLoop()
    {
        if (regions.TimingWhole)
            TimeWhole();
        else
            loop.Run(whole.Turns);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimeWhole()
    {
        var (timings, turnsEach) = whole.LapCount > 0 ? (whole.Turns, 1L) : (1L, whole.Turns);
        Events?.Begins("");
        var usage = Usage.Begin();
        for (var timing = 0; timing < timings; timing++)
            whole.AddTime(loop.Run(turnsEach), lap: (call * timings) + timing);
        whole.EndSpan(usage.End());
        Events?.Ends();
    }

    private Reading? Read(Objective objective, long calls, double wall)
    {
        var looped = IsTight || HasLoops;
        var turnCost =
            HasLoops ? Overhead.OfKeepMeasuring()
            : regions.AnyMarked ? 0
            : Overhead.OfTightLoop();
        var (readings, slowestTurn) = (new List<RegionReading>(), 0.0);
        foreach (var region in regions.AnyMarked ? regions.Marked : [whole])
        {
            if (region.Spans == 0)
                continue;
            if (readings.Count == 0)
                regions.LooseCounts.AddTo(region.Counts);

            var raw = Clock.Seconds(region.Ticks);
            var overhead = (region.Timings * Clock.ReadCost) + (turnCost * region.Spans * region.Turns);
            var seconds = Math.Max(0, raw - overhead);
            region.SecondsPerTurn = Math.Max(raw / (region.Turns * calls), Pace.LeastSeconds);
            if (objective != Objective.Sample)
                region.WarmSecondsPerTurn = region.SecondsPerTurn;
            slowestTurn = Math.Max(slowestTurn, region.SecondsPerTurn);
            if (!looped && IsTooFast(region, seconds / region.Spans))
                return null;
            readings.Add(PerCall(region, calls, seconds, overhead));
        }

        Pace = new(looped && slowestTurn > 0 ? slowestTurn : wall, looped);
        return new(objective, DateTimeOffset.UtcNow, readings.ToArray());
    }

    private RegionReading PerCall(Region region, long calls, double seconds, double overhead)
    {
        var operations = (double)region.Turns * calls * test.Body.OperationsPerInvoke;

        // The processor also works between the laps of a span, where the clock stands still.
        var betweenLaps = (region.Timings - region.Spans) * Clock.ReadCost;
        var cpuSeconds = region.Used.CpuSeconds - overhead - betweenLaps - (region.Spans * Usage.ReadCost);
        var cpuKnown = Clock.Seconds(region.Ticks) / region.Spans >= Usage.ShortestCpuSpan;
        var bytes = region.Used.Bytes - region.Strays.Among(region.Used.ForeignBytes);
        return new(region.Label, seconds / operations, bytes / operations)
        {
            Calls = operations,
            CpuSeconds = cpuKnown ? Math.Max(0, cpuSeconds) / operations : null,
            Laps = operations == 1 ? [(float)seconds] : region.Laps(),
            Counts = region.Counts.Over(HasLoops ? operations / region.Turns : operations),
        };
    }

    private bool IsTooFast(Region region, double span)
    {
        if (span < Clock.ShortestSpan && test.Info.Job.CallsMayGrow && callsPerSetup < MostCallsPerSetup)
        {
            callsPerSetup *= 2;
            return false;
        }

        region.ShortReadings = span < Clock.ShortestSpan ? region.ShortReadings + 1 : 0;
        if (region.ShortReadings <= ShortReadingsAllowed)
            return false;

        var what =
            region == whole ? "The method, which its set-up or teardown keeps out of a tight loop,"
            : region.Label is null ? "The measured region"
            : $"The region \"{region.Label}\"";
        var remedy = test.Body.Method.IsDefined(typeof(PerfTestAttribute), inherit: true)
            ? "Repeat the code with while (KeepMeasuring()) { ... }."
            : "Let one set-up serve more calls with [InvocationCount].";
        test.Invalidate(
            $"{what} takes {Units.Time(span)}, too close to the clock's precision "
                + $"(it needs {Units.Time(Clock.ShortestSpan)}). {remedy}"
        );
        return true;
    }
}
