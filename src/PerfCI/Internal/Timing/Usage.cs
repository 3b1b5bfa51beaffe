using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>What all threads of the process have used, as an async test moves between them.</summary>
internal readonly record struct Usage(long Bytes, double CpuSeconds)
{
    private static double? readCost;

    /// <summary>The part of the bytes that other threads allocated, where a span stayed on one.</summary>
    public long ForeignBytes { get; private init; }

    private int Thread { get; init; }

    /// <summary>The processor time that passes between two readings with nothing in between.</summary>
    public static double ReadCost => readCost ??= MeasureReadCost();

    /// <summary>The system counts in microseconds at best, so that a shorter span gives no processor time.</summary>
    public static double ShortestCpuSpan => Math.Max(10e-6, 10 * ReadCost);

    public static Usage operator +(Usage one, Usage other) =>
        new(one.Bytes + other.Bytes, one.CpuSeconds + other.CpuSeconds)
        {
            ForeignBytes = one.ForeignBytes + other.ForeignBytes,
        };

    /// <summary>Reading the bytes pauses the runtime, so the processor time is read inside of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Usage Begin()
    {
        var thread = Environment.CurrentManagedThreadId;
        var bytes = Clock.AllocatedBytes();
        var foreignBytes = bytes - GC.GetAllocatedBytesForCurrentThread();
        return new(bytes, Clock.ProcessorSeconds()) { ForeignBytes = foreignBytes, Thread = thread };
    }

    /// <summary>What was used since this was begun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Usage End()
    {
        var cpuSeconds = Clock.ProcessorSeconds() - CpuSeconds;
        var bytes = Clock.AllocatedBytes();
        var foreignBytes = bytes - GC.GetAllocatedBytesForCurrentThread() - ForeignBytes;
        return new(bytes - Bytes, cpuSeconds)
        {
            ForeignBytes = Thread == Environment.CurrentManagedThreadId ? foreignBytes : 0,
        };
    }

    private static double MeasureReadCost()
    {
        const int Rounds = 16;
        var least = long.MaxValue;
        for (var round = 0; round < Rounds; round++)
        {
            var start = Clock.Now();
            Clock.ProcessorSeconds();
            least = Math.Min(least, Clock.Now() - start);
        }

        return Clock.Seconds(least);
    }
}
