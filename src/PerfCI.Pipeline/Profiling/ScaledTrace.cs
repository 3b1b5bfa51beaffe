namespace PerfCI.Pipeline;

/// <summary>One process's trace, scaled to one call of the test.</summary>
internal sealed class ScaledTrace
{
    private const int MostMethods = 100;
    private const int MostCallers = 3;
    private const int FewTicks = 200;
    private const double NotableShare = 0.1;

    private readonly RecordedTrace trace;
    private readonly List<Frame[]> stacks;
    private readonly int ticks;
    private readonly double secondsPerTick;
    private readonly double bytesPerCall;

    /// <summary>
    /// Sampling slows a test down, so the trace gives the shares, and the time and bytes of a call are given.
    /// </summary>
    public ScaledTrace(RecordedTrace trace, double secondsPerCall, double bytesPerCall)
    {
        var byTick = trace.Ticks.Select(TestStacks.Of).Where(tick => tick.Count > 0).ToList();
        (this.trace, this.bytesPerCall, stacks, ticks) = (
            trace,
            bytesPerCall,
            [.. byTick.SelectMany(tick => tick)],
            byTick.Count
        );
        secondsPerTick = secondsPerCall / Math.Max(1, ticks);
    }

    public long PeakMemoryBytes { get; init; }

    /// <summary>With a baseline, methods are ranked by the time that they gained over it.</summary>
    public TestProfile Describe(string test, ScaledTrace? baseline = null)
    {
        var methods = Methods();
        if (baseline is not null)
        {
            var (now, before) = (OwnSeconds(), baseline.OwnSeconds());
            var gone = before
                .Keys.Except(methods.Select(method => method.Name))
                .Select(name => new ProfiledMethod(name, 0, 0, []))
                .ToList();
            methods =
            [
                .. methods
                    .Concat(gone)
                    .Where(method => now.ContainsKey(method.Name) || before.ContainsKey(method.Name))
                    .Select(method =>
                        method with
                        {
                            GainedSeconds = now.GetValueOrDefault(method.Name) - before.GetValueOrDefault(method.Name),
                        }
                    )
                    .OrderByDescending(method => method.GainedSeconds),
            ];
        }

        var sampledBytes = trace.Allocated.Values.Sum();
        return new()
        {
            Test = test,
            Stacks =
            [
                .. stacks
                    .GroupBy(stack => string.Join('\n', stack.Select(frame => frame.Name)))
                    .Select(same => new ProfiledPath(
                        [.. same.First().Select(frame => frame.Name)],
                        same.Count() * secondsPerTick
                    )),
            ],
            Methods = [.. methods.Take(MostMethods)],
            Allocations =
                bytesPerCall <= 0
                    ? []
                    :
                    [
                        .. trace
                            .Allocated.OrderByDescending(type => type.Value)
                            .Select(type => new AllocatedType(type.Key, type.Value / sampledBytes * bytesPerCall)),
                    ],
            Collections = trace.Collections,
            PeakMemoryBytes = PeakMemoryBytes,
            Notes = [.. Notes()],
        };
    }

    private List<ProfiledMethod> Methods()
    {
        var self = stacks.CountBy(stack => stack[^1].Name).ToDictionary();
        var calls = stacks
            .SelectMany(stack => stack.Zip(stack.Skip(1)))
            .Where(call => call.First.Name != call.Second.Name)
            .ToLookup(call => call.Second.Name, call => call.First.Name);
        return
        [
            .. stacks
                .SelectMany(stack => stack.Select(frame => frame.Name).Distinct())
                .CountBy(name => name)
                .Select(total => new ProfiledMethod(
                    total.Key,
                    self.GetValueOrDefault(total.Key) * secondsPerTick,
                    total.Value * secondsPerTick,
                    [.. Commonest(calls[total.Key]).Take(MostCallers)]
                ))
                .OrderByDescending(method => method.SelfSeconds)
                .ThenByDescending(method => method.TotalSeconds),
        ];
    }

    // Time inside .NET goes to the user's method that called it, as that is the code which a change touched.
    private Dictionary<string, double> OwnSeconds() =>
        stacks
            .CountBy(stack => (Array.FindLast(stack, frame => frame.Owner == FrameOwner.User) ?? stack[0]).Name)
            .ToDictionary(method => method.Key, method => method.Value * secondsPerTick);

    private IEnumerable<Note> Notes()
    {
        if (ticks < FewTicks)
            yield return new ProfileNote.FewSamples(ticks);

        var inlined = stacks
            .SelectMany(stack => stack.Skip(1))
            .Where(frame => frame.Inlined)
            .Select(frame => frame.Name);
        if (Commonest(inlined).Take(5).ToList() is { Count: > 0 } names)
            yield return new ProfileNote.Inlined(names);

        var polled =
            trace.Ticks.Count(tick => tick.Any(sample => sample.Frames is [.., var leaf] && TestStacks.IsPoll(leaf)))
            / (double)Math.Max(1, trace.Ticks.Count);
        if (polled > NotableShare)
            yield return new ProfileNote.SafePoints(polled);

        if (stacks.Count > ticks * (1 + NotableShare))
            yield return new ProfileNote.SeveralThreads();

        if (trace.AllocatedAtFixedSteps && bytesPerCall > 0)
            yield return new ProfileNote.RoughAllocations();

        yield return new ProfileNote.RuntimeInlined();
    }

    private static IEnumerable<string> Commonest(IEnumerable<string> names) =>
        names.CountBy(name => name).OrderByDescending(name => name.Value).Select(name => name.Key);
}
