namespace PerfCI.History;

/// <summary>Times as the tables hold them: 100 ns since 1970, UTC.</summary>
public static class Ticks
{
    public static long Of(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).Ticks;

    public static DateTimeOffset ToTime(long ticks) => DateTimeOffset.UnixEpoch.AddTicks(ticks);
}
