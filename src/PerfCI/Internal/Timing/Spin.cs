using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>One warm-up of a tight loop, kept raw until the last is over.</summary>
/// <param name="Turns">How often the method was called.</param>
/// <param name="Ticks">What that took.</param>
/// <param name="Used">By all turns.</param>
/// <param name="Ended">The clock's reading.</param>
internal sealed record Spin(long Turns, long Ticks, Usage Used, long Ended)
{
    public double SecondsPerTurn
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Max(Clock.Seconds(Ticks) / Turns, Pace.LeastSeconds);
    }

    public double BytesPerTurn
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (double)Used.Bytes / Turns;
    }
}
