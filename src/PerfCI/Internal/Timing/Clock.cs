using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>The monotonic clock and the allocation counter, and what reading them costs.</summary>
internal static class Clock
{
    private static double? readCost;

    /// <summary>The seconds that pass between two readings with nothing in between.</summary>
    public static double ReadCost => readCost ??= MeasureReadCost();

    /// <summary>The shortest time that one pair of readings gives to within about a tenth.</summary>
    public static double ShortestSpan => Math.Max(250e-9, 10 * Math.Max(ReadCost, Seconds(1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Now() => Stopwatch.GetTimestamp();

    public static double Seconds(long ticks) => (double)ticks / Stopwatch.Frequency;

    public static double SecondsSince(long start) => Seconds(Now() - start);

    /// <summary>
    /// Of all threads, as an async test moves between them. It pauses the runtime, so it is read outside the timed
    /// span.
    /// </summary>
    public static long AllocatedBytes() => GC.GetTotalAllocatedBytes(precise: true);

    /// <summary>Of all threads, from any starting point.</summary>
    public static double ProcessorSeconds() => ProcessorTime.OfProcess();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeasureReadCost()
    {
        const int Reads = 64;
        var least = long.MaxValue;
        for (var round = 0; round < 16; round++)
        {
            var start = Now();
            for (var read = 1; read < Reads; read++)
                Now();
            least = Math.Min(least, Now() - start);
        }

        return Seconds(least) / Reads;
    }
}
