using System.Globalization;

namespace PerfCI.Pipeline;

/// <summary>The kinds of value that name measures.</summary>
public static class MeasureValues
{
    private static readonly ValueKind<double?> Percent = Values.Percent(_ => true, "");

    public static ValueKind<IReadOnlyList<string>?> Names { get; } =
        new("MEASURES", "a list of measures such as median,p95,error-rate", ["string", "array"], text =>
            Items(text) is [_, ..] names && !names.Any(name => name.Contains('='))
                ? [.. names.Select(Name).Distinct()]
                : null
        );

    public static ValueKind<IReadOnlyList<Budget>?> Budgets { get; } =
        new("LIMITS", "a list of limits such as p95=500ms,error-rate=1%,queries=4", ["string", "object"], text =>
            Pairs(text, (measure, limit) => Value(measure, limit) is { } value ? new Budget(measure, value) : null)
        );

    /// <summary>A percentage is a change, but of a share, which is itself a percentage.</summary>
    public static ValueKind<IReadOnlyList<Allowance>?> Allowances { get; } =
        new("LIMITS", "a list of limits such as p95=30%,error-rate=1%,queries=4", ["string"], text =>
            Pairs(text, (measure, limit) => limit.EndsWith('%') && Measure.Named(measure)?.Unit != Unit.Share
                    ? Percent.Parse(limit) is { } change
                        ? new Allowance(measure) { Change = change }
                        : null
                    : Value(measure, limit) is { } value
                        ? new Allowance(measure) { Limit = value }
                        : null)
        );

    /// <summary>PerfCI's own measures in their usual spelling, and any other as it is written.</summary>
    public static string Name(string text) => Measure.Named(text)?.Name ?? text.Trim();

    /// <summary>As <see cref="Allowances"/> reads them.</summary>
    public static string Written(IEnumerable<Allowance> allowances) =>
        string.Join(", ", allowances.Select(allowed => $"{allowed.Measure}={Written(allowed)}"));

    private static string Written(Allowance allowed) =>
        (allowed.Change ?? (Measure.Named(allowed.Measure)?.Unit == Unit.Share ? allowed.Limit : null)) is { } fraction
            ? string.Create(CultureInfo.InvariantCulture, $"{fraction * 100:0.####}%")
            : string.Create(CultureInfo.InvariantCulture, $"{allowed.Limit:G9}");

    private static string[] Items(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Null unless every item is a measure's name and a value that can be read, and no name is there twice.
    /// </summary>
    private static List<T>? Pairs<T>(string text, Func<string, string, T?> read)
        where T : class
    {
        var pairs = Items(text).Select(item => item.Split('=', StringSplitOptions.TrimEntries)).ToList();
        var values = pairs
            .Where(pair => pair is [not "", not ""])
            .DistinctBy(pair => Name(pair[0]))
            .Select(pair => read(Name(pair[0]), pair[1]))
            .OfType<T>()
            .ToList();
        return values.Count > 0 && values.Count == pairs.Count ? values : null;
    }

    private static double? Value(string measure, string text)
    {
        var unit = Measure.Named(measure)?.Unit;
        if (unit == Unit.Seconds)
            return Values.Seconds.Parse(text);
        if (unit == Unit.Bytes)
            return Values.Bytes.Parse(text);
        if (unit == Unit.Share)
            return Percent.Parse(text) is <= 1 and var share ? share : null;

        // Only the results say what another measure counts, so any unit is taken at its word.
        var rate = text.EndsWith("/s", StringComparison.Ordinal) ? text[..^2] : text;
        var plain = Percent.Parse(rate) is not null && !rate.EndsWith('%') ? Values.Bytes.Parse(rate) : null;
        return unit is not null || rate != text ? plain : Values.Bytes.Parse(text) ?? Values.Seconds.Parse(text);
    }
}
