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

    private readonly RunningTest test;
    private readonly TightLoop loop;
    private readonly Action timeBody;
    private readonly Regions regions = new();
    private readonly Region whole = new(null);
    private long callsPerSetup;

    public BodyTimer(RunningTest test)
    {
        (this.test, timeBody) = (test, TimeBody);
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

    /// <summary>Set during a warm-up.</summary>
    public CompilerWatch? Watch { get; set; }

    public bool IsTight => regions.Marked.Count == 0 && test.AllowsTightLoop;

    /// <summary>Null where the test no longer passes.</summary>
    public Reading? Take(Objective objective, long repetitions)
    {
        repetitions = Calls == 0 ? 1 : repetitions;
        var calls = IsTight || HasLoops ? 1 : repetitions;
        Plan(repetitions, objective);

        var start = Clock.Now();
        for (var call = 0; call < calls; call++)
        {
            if (!test.Call(timeBody))
                return null;
        }

        var wall = Clock.SecondsSince(start) / calls;
        if (whole.Turns > callsPerSetup && !IsTight)
        {
            test.Invalidate(
                "The method marks a region or adds a teardown in some calls only. Make every call alike, or use KeepMeasuring."
            );
            return null;
        }

        return Read(objective, calls, wall);
    }

    // The second collection takes what the finalizers let go.
    private static void CollectGarbage()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    private void Plan(long repetitions, Objective objective)
    {
        whole.Clear();
        whole.Turns = IsTight ? repetitions : callsPerSetup;
        foreach (var region in regions.Marked)
        {
            region.Clear();
            if (HasLoops)
            {
                // A quicker loop turns more often, to last as long. A first turn is all JIT, so the count grows by
                // steps.
                var wanted = repetitions * Math.Round(Pace.Seconds / region.SecondsPerTurn);
                region.Turns = (long)
                    Math.Clamp(
                        wanted,
                        1,
                        objective == Objective.Sample ? 1e12 : Math.Max(repetitions, region.Turns * Warming.MostGrowth)
                    );
            }
        }
    }

    private void TimeBody()
    {
        var timingWhole = regions.TimingWhole = regions.Marked.Count == 0;
        Calls += whole.Turns;
        var watch = IsTight ? Watch : null;
        watch?.Begin();
        if (test.Info.Job.CollectsAfterSetup)
            CollectGarbage();
        Meter.Use(regions);
        try
        {
            if (timingWhole)
                Events?.Begins("");
            var bytes = timingWhole ? Clock.AllocatedBytes() : 0;
            var ticks = loop.Run(whole.Turns);
            if (timingWhole)
            {
                whole.Add(ticks, Clock.AllocatedBytes() - bytes);
                Events?.Ends();
            }
        }
        finally
        {
            Meter.Use(null);
        }

        watch?.End();
        regions.RequireClosed();
    }

    private Reading? Read(Objective objective, long calls, double wall)
    {
        var looped = IsTight || HasLoops;
        var turnCost =
            HasLoops ? Overhead.OfKeepMeasuring()
            : regions.Marked.Count == 0 ? Overhead.OfTightLoop()
            : 0;
        var (readings, slowestTurn) = (new List<RegionReading>(), 0.0);
        foreach (var region in regions.Marked.Count == 0 ? [whole] : regions.Marked)
        {
            if (region.Spans == 0)
                continue;
            var (raw, turns) = (Clock.Seconds(region.Ticks), (double)region.Turns * calls);
            var seconds = Math.Max(
                0,
                ((raw - (region.Spans * Clock.ReadCost)) / turns) - (turnCost * region.Spans / calls)
            );
            region.SecondsPerTurn = Math.Max(raw / turns, 1e-10);
            slowestTurn = Math.Max(slowestTurn, region.SecondsPerTurn);
            if (!looped && IsTooFast(region, seconds * turns / region.Spans))
                return null;

            // Whole bytes: what is left over was allocated once by the runtime, not by each call.
            var operations = test.Body.OperationsPerInvoke;
            readings.Add(new(region.Label, seconds / operations, Math.Round(region.Bytes / turns / operations)));
        }

        Pace = new(looped && slowestTurn > 0 ? slowestTurn : wall, looped);
        return new(objective, DateTimeOffset.UtcNow, readings.ToArray());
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
