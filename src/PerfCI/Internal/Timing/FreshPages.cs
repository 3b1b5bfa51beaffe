using System.Runtime;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>
/// Until the heap's first collection, allocations touch pages that the system has yet to supply. In a virtual machine
/// that costs about a nanosecond a byte, which a program that has run for a while does not pay.
/// </summary>
internal static class FreshPages
{
    // At this rate they add a percent.
    private const double LeastBytesPerSecond = 10e6;

    // A server's heap may take gigabytes before it collects.
    private const int MostMegabytes = 256;

    // Smaller than a page, as only an array's header is written.
    private const int ArrayBytes = 1000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SlowDown(WarmUpState now) =>
        now.Collections == 0 && now.BytesPerCall > LeastBytesPerSecond * now.SecondsPerCall;

    /// <summary>Allocates until there is a collection. A forced one would leave the pages untouched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UseUp()
    {
        if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            return;
        var collections = GC.CollectionCount(0);
        for (var megabytes = 0; megabytes < MostMegabytes && GC.CollectionCount(0) == collections; megabytes++)
        {
            for (var bytes = 0; bytes < 1_000_000; bytes += ArrayBytes)
                GC.KeepAlive(new byte[ArrayBytes]);
        }
    }
}
