using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>Checks the boundaries that one test marks, and times what lies between them.</summary>
internal sealed class Regions
{
    private const int MostLabels = 1000;

    // An outer loop with its inner loop's label looks like one loop after another, for ever.
    private const int MostLoopsInCall = 10_000;

    private readonly List<Region> marked = [];
    private Region? open;
    private Region? latest;
    private Usage usageAtOpening;
    private long openedAt;
    private long call;
    private long turn;
    private int loopsInCall;
    private string? fault;

    public bool Clocked { get; init; } = true;

    /// <summary>Set while profiling.</summary>
    public RegionEvents? Events { get; set; }

    /// <summary>The regions that the test has marked, in order of appearance.</summary>
    public IReadOnlyList<Region> Marked => marked;

    public bool AnyMarked => marked.Count > 0;

    /// <summary>Whether the regions are KeepMeasuring loops.</summary>
    public bool Looped { get; private set; }

    /// <summary>Whether the whole method is being timed, which counts only while it marks no region.</summary>
    public bool TimingWhole { get; set; }

    public bool IsTiming => open is not null || (TimingWhole && !AnyMarked);

    /// <summary>What was counted before any region of a call, or by a test that marks none.</summary>
    public Tally LooseCounts { get; } = new();

    /// <param name="number">Among the calls of one reading, from 0.</param>
    public void BeginCall(long number) => (call, latest) = (number, null);

    /// <summary>A count belongs to the region that is open, or else to the one that was last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(string name, double value)
    {
        // A loop's figures are those of one turn.
        var share = Looped && open is { } loop && value > 0 ? value / loop.Turns : value;
        if ((latest?.Counts ?? LooseCounts).Add(name, share) is { } reason)
            throw Fault(reason);
    }

    public void Start(string? label) => Open(label, looped: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stop(string? label)
    {
        var now = Clock.Now();
        if (Looped)
            throw Mixed();
        if (open is null)
            throw Fault($"{Call("StopMeasuring", label)} has no StartMeasuring before it.");
        if (open.Label != Normal(label))
            throw Fault(
                $"{Call("StopMeasuring", label)} does not match {Call("StartMeasuring", open.Label)}. "
                    + "Give both the same label."
            );
        Close(open, now);
    }

    /// <summary>How many turns the loop makes before it asks again, or 0 where it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long BeginOrEndLoop(string? label)
    {
        var now = Clock.Now();
        if (open is not null && Looped && open.Label == Normal(label))
        {
            if (open.LapCount > 0 && turn + 1 < open.Turns)
            {
                open.AddTime(now - openedAt, turn++);
                openedAt = Clock.Now();
                return 1;
            }

            Close(open, now);
            return 0;
        }

        if (++loopsInCall > MostLoopsInCall)
            throw Fault(
                $"KeepMeasuring loops are nested, or one call ran more than {MostLoopsInCall} of them. "
                    + "Use one loop after another."
            );
        var loop = Open(label, looped: true);
        return loop.LapCount > 0 ? 1 : loop.Turns;
    }

    /// <summary>Ends a call. A fault is thrown again here, as the test may have caught it.</summary>
    public void RequireClosed()
    {
        loopsInCall = 0;
        if (fault is not null)
            throw new InvalidTestException(fault);
        if (open is not null)
        {
            throw Fault(
                Looped
                    ? $"A {Call("KeepMeasuring", open.Label)} loop was left early. "
                        + "Let it run until KeepMeasuring returns false."
                    : $"{Call("StartMeasuring", open.Label)} has no StopMeasuring after it."
            );
        }
    }

    private static string? Normal(string? label) => label is "" ? null : label;

    private static string Call(string method, string? label) =>
        Normal(label) is null ? $"{method}()" : $"{method}(\"{label}\")";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Region Open(string? label, bool looped)
    {
        if (AnyMarked && Looped != looped)
            throw Mixed();
        if (open is not null)
            throw Nested(looped ? "KeepMeasuring" : "StartMeasuring", label, open);

        Looped = looped;
        var region = latest = open = Find(Normal(label));
        turn = 0;
        Events?.Begins(region.Label ?? "");
        usageAtOpening = Clocked ? Usage.Begin() : default;
        openedAt = Clock.Now();
        return region;
    }

    private void Close(Region region, long now)
    {
        region.EndSpan(Clocked ? usageAtOpening.End() : default);
        region.AddTime(now - openedAt, lap: Looped ? turn : call);
        Events?.Ends();
        open = null;
    }

    private Region Find(string? label)
    {
        foreach (var region in marked)
        {
            if (region.Label == label)
                return region;
        }

        if (marked.Count == MostLabels)
            throw Fault(
                $"The test has more than {MostLabels} labels. A label names a result, "
                    + "so it must be the same in every call."
            );
        marked.Add(new(label));
        return marked[^1];
    }

    private InvalidTestException Nested(string method, string? label, Region outer) =>
        Fault(
            $"{Call(method, label)} was called before {Call(method, outer.Label)} had ended. Regions cannot be nested."
        );

    private InvalidTestException Mixed() =>
        Fault("KeepMeasuring cannot be mixed with StartMeasuring and StopMeasuring in one test. Use one or the other.");

    private InvalidTestException Fault(string reason) => new(fault ??= reason);
}
