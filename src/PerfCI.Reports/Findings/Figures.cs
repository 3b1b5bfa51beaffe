using System.Globalization;

namespace PerfCI.Reports;

/// <summary>Figures as table cells and phrases. One that is not known is empty.</summary>
public static class Figures
{
    private const int ShortCommitLength = 7;

    public static string Time(double? seconds) => Known(seconds, Units.Time);

    public static string Bytes(double? bytes) => Known(bytes, Units.Bytes);

    public static string Change(double? fraction) => Known(fraction, Units.Change);

    public static string Percent(double? fraction) => Known(fraction, Units.Percent);

    public static string Noise(double? fraction) => Known(fraction, noise => "±" + Units.Percent(noise));

    /// <summary>One sample says nothing of the spread.</summary>
    public static string Deviation(SampleSummary? summary) =>
        summary is { SampleSize: 1, StandardDeviation: 0 } ? "" : Time(summary?.StandardDeviation);

    public static string Ratio(double? ratio) => Known(ratio, value => Number(
                value,
                value switch
                {
                    < 0.095 => "0.000",
                    < 9.995 => "0.00",
                    < 99.95 => "0.0",
                    _ => "#,0",
                }
            ) + "×");

    public static string Range(Interval? interval) =>
        interval is not null && double.IsFinite(interval.Low + interval.High)
            ? $"{Change(interval.Low)} to {Change(interval.High)}"
            : "";

    public static string Number(double value, string format = "#,0") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    public static string Date(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string Commit(string commit) =>
        commit.Length > ShortCommitLength && commit.All(char.IsAsciiHexDigit) ? commit[..ShortCommitLength] : commit;

    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>The parts that are known, joined.</summary>
    public static string Join(string separator, params IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>The figure with words around it, or nothing where it is not known.</summary>
    public static string Phrase(string before, string? figure, string after = "") =>
        string.IsNullOrEmpty(figure) ? "" : before + figure + after;

    private static string Known(double? value, Func<double, string> format) =>
        value is { } known && double.IsFinite(known) ? format(known) : "";
}
