using System.Runtime;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>Times a delegate in a process that was not started for measuring.</summary>
internal sealed class DelegateTimer(TightLoop loop)
{
    private const double SampleSeconds = 0.005;
    private const double SamplingSeconds = 1;
    private const int FewestSamples = 4;
    private const int MostSamples = 32;
    private const int IdleCalls = 2000;

    // Outside a worker the runtime waits 100 ms before it counts calls, so a short quiet spell proves nothing.
    private static readonly WarmUp Rule = new(Least: 2, LimitSeconds: 3) { QuietSeconds = 0.3 };

    private readonly TightLoop idle = new Caller(Nothing).Loop;
    private long repetitions = 1;

    public static DelegateTimer For(Action work) =>
        new(new Caller(work ?? throw new ArgumentNullException(nameof(work))).Loop);

    public static DelegateTimer For<T>(Func<T> work) =>
        new(new Caller<T>(work ?? throw new ArgumentNullException(nameof(work))).Loop);

    public SampleSummary Summarize(string name)
    {
        Warm();
        var (start, samples) = (Clock.Now(), new List<Measurement>());
        while (
            samples.Count < FewestSamples
            || (samples.Count < MostSamples && Clock.SecondsSince(start) < SamplingSeconds)
        )
        {
            var overhead =
                Math.Max(0, Clock.Seconds(Math.Min(idle.Run(IdleCalls), idle.Run(IdleCalls))) - Clock.ReadCost)
                / IdleCalls;
            var (seconds, bytes) = Read();
            samples.Add(
                new()
                {
                    Objective = Objective.Sample,
                    MeasuredTime = Math.Max(0, seconds - overhead),
                    AllocatedBytes = Math.Round(bytes),
                }
            );
        }

        return SampleSummary.Of(
            name,
            samples,
            SampleSummary.MeanBytes([.. samples.Select(sample => sample.AllocatedBytes ?? 0)])
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Nothing() { }

    private void Warm()
    {
        var (settling, start, collections) = (new Settling(Rule), Clock.Now(), GC.CollectionCount(0));
        for (var (warm, calls) = (false, 0L); !warm; )
        {
            var (seconds, bytes) = Read();
            calls += repetitions;
            repetitions = (long)
                Math.Clamp(SampleSeconds / Math.Max(seconds, Pace.LeastSeconds), 1, repetitions * Warming.MostGrowth);
            warm = settling.IsWarm(
                new(
                    Clock.SecondsSince(start),
                    calls,
                    JitInfo.GetCompiledMethodCount(),
                    GC.CollectionCount(0) - collections,
                    seconds,
                    bytes
                )
            );
        }
    }

    private (double Seconds, double Bytes) Read()
    {
        var before = Clock.AllocatedBytes();
        var ticks = loop.Run(repetitions);
        return (
            (Clock.Seconds(ticks) - Clock.ReadCost) / repetitions,
            (double)(Clock.AllocatedBytes() - before) / repetitions
        );
    }

    // Compiled once and without a profile, so that no delegate timed earlier is favoured.
    private sealed class Caller(Action work)
    {
        public TightLoop Loop => new(this, new Action(Call).Method, []);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Call() => work();
    }

    private sealed class Caller<T>(Func<T> work)
    {
        public TightLoop Loop => new(this, new Func<T>(Call).Method, []);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private T Call() => work();
    }
}
