using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis.Tests.Paired;

/// <summary>Something that happens once in so many calls, starting at any of them.</summary>
internal sealed record RareEvent(int Period, double Seconds = 0, double Bytes = 0, double Queries = 0);

/// <summary>One side of a simulated test, whose usual call takes a millisecond.</summary>
internal sealed record Workload
{
    private const double CallSeconds = 1e-3;

    // What a real pair costs to start, and how many turns a first and a later pair take.
    private const double StartSeconds = 0.34;
    private const int FirstCalls = 150;
    private const int UsualCalls = 30;
    private const int CallsForPinning = 100;

    // A neighbour takes the core for a time slice, in this share of turns.
    private const double SliceSeconds = 3e-3;
    private const double InterruptedShare = 0.08;

    private static readonly Measure Queries = Measure.Counted("queries");

    /// <summary>A collection every so often, with a buffer and a cache that are filled again.</summary>
    public static Workload Collecting { get; } =
        new() { Events = [new(45, Seconds: 4e-3), new(70, Bytes: 30_000), new(110, Queries: 3)], LaunchBytes = 64 };

    public double Change { get; init; }

    public IReadOnlyList<RareEvent> Events { get; init; } = [];

    /// <summary>What half of all launches allocate more, by the JIT's choices.</summary>
    public double LaunchBytes { get; init; }

    public SimulatedTest Against(Workload baseline, string launches, bool neighbour, Random random) =>
        new(evidence =>
        {
            var calls = evidence.Count == 0 ? FirstCalls : Math.Max(UsualCalls, evidence.Stretch * FirstCalls);
            var before = baseline.Launch(calls, launches, neighbour, random);
            var after = Launch(calls, launches, neighbour, random);
            Contrast[] contrasts =
            [
                new(Measure.Median, before.Median, after.Median),
                new(Measure.Mean, before.Mean, after.Mean),
                new(Measure.Allocated, before.Bytes, after.Bytes),
                new(Queries, before.Queries, after.Queries),
            ];
            return (new(contrasts, calls), StartSeconds + (calls * (before.Mean + after.Mean)));
        });

    /// <summary>Without the other measures, the first pair needs only the turns that decide on pinning.</summary>
    public SimulatedTest ByMedianAgainst(Workload baseline, string launches, bool neighbour, Random random) =>
        new(evidence =>
        {
            var calls = UsualCalls + (evidence.Count == 0 ? CallsForPinning : 0);
            var before = baseline.Launch(calls, launches, neighbour, random);
            var after = Launch(calls, launches, neighbour, random);
            return (
                new([new(Measure.Median, before.Median, after.Median)]),
                StartSeconds + (calls * (before.Mean + after.Mean))
            );
        });

    private (double Median, double Mean, double Bytes, double Queries) Launch(
        int calls,
        string shape,
        bool neighbour,
        Random random
    )
    {
        var median = CallSeconds * (1 + Change) * Math.Exp(SimulatedTest.Launch(shape, random));
        var interruptions = neighbour ? Poisson.Sample(random, InterruptedShare * calls) : 0;
        var mean = median + (interruptions * SliceSeconds / calls);
        var (bytes, queries) = (1000 + (random.Next(2) * LaunchBytes), 2.0);
        foreach (var rare in Events)
        {
            var share = (double)((random.Next(rare.Period) + calls) / rare.Period) / calls;
            mean += share * rare.Seconds;
            bytes += share * rare.Bytes;
            queries += share * rare.Queries;
        }

        return (median, mean, bytes, queries);
    }
}
