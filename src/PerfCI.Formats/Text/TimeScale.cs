namespace PerfCI.Formats;

/// <summary>
/// A unit of time per call, or of calls per time, as other tools spell it: "ms", "ns/op", "iter/sec".
/// </summary>
/// <param name="PerSecond">
/// How many of the unit make a second. Dividing by it is exact where multiplying by its inverse is not.
/// </param>
public readonly record struct TimeScale(double PerSecond, bool IsRate = false)
{
    public static TimeScale Seconds => new(1);

    public static TimeScale Milliseconds => new(1e3);

    public static TimeScale Nanoseconds => new(1e9);

    /// <summary>Null for a unit that is neither, such as "MB/s" or "allocs/op".</summary>
    public static TimeScale? Parse(string unit) =>
        unit.ToLowerInvariant()
            .Replace(" per ", "/", StringComparison.Ordinal)
            .Split('/', StringSplitOptions.TrimEntries) switch
        {
            ["hz" or "ops" or "rps" or "qps" or "tps" or "fps"] => new(1, IsRate: true),
            [var time] when CountPerSecond(time) is { } count => new(count),
            [var time, var call] when CountPerSecond(time) is { } count && CountPerSecond(call) is null => new(count),
            [var calls, var time] when IsCall(calls) && CountPerSecond(time) is { } count => new(count, IsRate: true),
            _ => null,
        };

    public double ToSeconds(double value) => (IsRate ? 1 / value : value) / PerSecond;

    private static double? CountPerSecond(string unit) =>
        unit switch
        {
            "ps" or "picosecond" or "picoseconds" => 1e12,
            "ns" or "nsec" or "nanos" or "nanosecond" or "nanoseconds" => 1e9,
            "us" or "µs" or "μs" or "usec" or "micros" or "microsecond" or "microseconds" => 1e6,
            "ms" or "msec" or "millis" or "millisecond" or "milliseconds" => 1e3,
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "min" or "mins" or "minute" or "minutes" => 1.0 / 60,
            "h" or "hr" or "hour" or "hours" => 1.0 / 3600,
            "day" or "days" => 1.0 / 86400,
            _ => null,
        };

    private static bool IsCall(string word) =>
        word.TrimEnd('s')
            is ""
                or "1"
                or "i"
                or "op"
                or "operation"
                or "it"
                or "iter"
                or "iteration"
                or "call"
                or "run"
                or "req"
                or "request"
                or "query"
                or "querie"
                or "tx"
                or "transaction"
                or "msg"
                or "message"
                or "event"
                or "item"
                or "frame";
}
