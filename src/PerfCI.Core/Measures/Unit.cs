using System.Globalization;

namespace PerfCI.Core;

/// <summary>
/// What a measure's values count. Another tool's unit, such as <c>MB/s</c>, is kept as it is written.
/// </summary>
/// <param name="Symbol">As it is stored.</param>
public readonly record struct Unit(string Symbol)
{
    public static Unit Seconds { get; } = new("seconds");

    public static Unit Bytes { get; } = new("bytes");

    /// <summary>A part of all samples, from 0 to 1.</summary>
    public static Unit Share { get; } = new("share");

    public static Unit PerSecond { get; } = new("/s");

    public static Unit Count { get; } = new("count");

    /// <summary>Whether a slow machine moves it, as it does times and rates.</summary>
    public bool FollowsMachine => this == Seconds || Symbol.EndsWith("/s", StringComparison.Ordinal);

    /// <summary>
    /// A total over calls, without what only its division left. Less than a byte a call was allocated once by the runtime.
    /// </summary>
    public double Round(double perCall) =>
        this == Bytes ? Math.Round(perCall)
        : this == Count ? Math.Round(perCall, 8)
        : perCall;

    public string Format(double value)
    {
        if (this == Seconds)
            return Units.Time(value);
        if (this == Bytes)
            return Units.Bytes(value);
        if (this == Share)
            return $"{Number(100 * value)}%";
        if (this == Count)
            return Number(value);
        return this == PerSecond ? $"{Number(value)}/s" : $"{Number(value)} {Symbol}";
    }

    private static string Number(double value)
    {
        var format = Math.Abs(value) switch
        {
            < 0.1 => "0.####",
            < 10 => "0.##",
            < 100 => "0.#",
            _ => "#,0",
        };
        return value.ToString(format, CultureInfo.InvariantCulture);
    }
}
