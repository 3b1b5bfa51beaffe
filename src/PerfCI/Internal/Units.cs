using System.Globalization;

namespace PerfCI.Internal;

/// <summary>Figures as people read them, the same in every culture.</summary>
internal static class Units
{
    // The bounds are where three significant digits would round up to 1000.
    public static string Time(double seconds) =>
        Math.Abs(seconds) switch
        {
            < 0.9995e-6 => $"{ThreeDigits(seconds * 1e9)} ns",
            < 0.9995e-3 => $"{ThreeDigits(seconds * 1e6)} µs",
            < 0.9995 => $"{ThreeDigits(seconds * 1e3)} ms",
            _ => $"{ThreeDigits(seconds)} s",
        };

    public static string Bytes(double bytes) =>
        Math.Abs(bytes) switch
        {
            < 999.5 => $"{Text(bytes, "0.#")} B",
            < 999.5e3 => $"{ThreeDigits(bytes / 1e3)} kB",
            < 999.5e6 => $"{ThreeDigits(bytes / 1e6)} MB",
            _ => $"{ThreeDigits(bytes / 1e9)} GB",
        };

    /// <summary>A fraction's size: 0.31 is "31%", and 0.024 is "2.4%".</summary>
    public static string Percent(double fraction) =>
        Text(Math.Abs(fraction) * 100, Math.Abs(fraction) < 0.0995 ? "0.#" : "0") + "%";

    /// <summary>A change with its sign: 1.3 is "+130%".</summary>
    public static string Change(double fraction) => (fraction <= -0.0005 ? "-" : "+") + Percent(fraction);

    /// <summary>A number with its noun: "1 build", "2 builds".</summary>
    public static string Count(int count, string noun) => $"{Text(count, "#,0")} {noun}{(count == 1 ? "" : "s")}";

    private static string ThreeDigits(double value) =>
        Text(
            value,
            Math.Abs(value) switch
            {
                0 => "0",
                < 9.995 => "0.00",
                < 99.95 => "0.0",
                _ => "0",
            }
        );

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
