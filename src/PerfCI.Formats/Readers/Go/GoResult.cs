using System.Globalization;

namespace PerfCI.Formats;

/// <summary>The figures at the end of a line of Go's: a number of iterations, and then pairs of value and unit.</summary>
/// <param name="Start">Which of the line's fields has the iterations, perhaps after some printed text.</param>
/// <param name="IsOneCall">Whether there was one iteration, so that the time is no average.</param>
/// <param name="Values">Each as written, with its unit.</param>
internal sealed record GoResult(int Start, bool IsOneCall, List<(string Value, string Unit)> Values)
{
    /// <summary>Figures that follow a benchmark's name directly, in any units.</summary>
    public static GoResult? After(string[] fields, int name) =>
        fields.AsSpan(name + 1) is [var iterations, var value, _, ..] figures
        && iterations.All(char.IsAsciiDigit)
        && (Number(value) is not null || figures.Contains("ns/op"))
            ? From(fields, name + 1)
            : null;

    /// <summary>Figures with a time, after whatever the benchmark has printed.</summary>
    public static GoResult? Anywhere(string[] fields)
    {
        var start = Array.LastIndexOf(fields, "ns/op") - 2;
        if (start < 0 || Number(fields[start + 1]) is null)
            return null;
        // Other pairs may stand before the time. Text without a line break runs into a count of eight digits or more.
        while (start >= 2 && !char.IsAsciiDigit(fields[start][^1]) && Number(fields[start - 1]) is not null)
            start -= 2;
        return char.IsAsciiDigit(fields[start][^1]) ? From(fields, start) : null;
    }

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    public string? In(string unit) => Values.Find(value => value.Unit == unit).Value;

    private static GoResult From(string[] fields, int start) =>
        new(
            start,
            fields[start] == "1",
            [.. fields.Skip(start + 1).Chunk(2).Where(pair => pair.Length == 2).Select(pair => (pair[0], pair[1]))]
        );
}
