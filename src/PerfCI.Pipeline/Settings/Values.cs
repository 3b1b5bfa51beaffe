using System.Globalization;
using System.Text.Json;

namespace PerfCI.Pipeline;

/// <summary>The kinds of value that settings take.</summary>
public static class Values
{
    private static readonly string[] TextOnly = ["string"];
    private static readonly string[] TextOrNumber = ["string", "number"];

    private static readonly (string, double)[] TimeUnits =
    [
        ("ns", 1e-9),
        ("us", 1e-6),
        ("µs", 1e-6),
        ("μs", 1e-6),
        ("ms", 1e-3),
        ("min", 60),
        ("s", 1),
        ("", 1),
    ];

    private static readonly (string, double)[] ByteUnits =
    [
        ("KiB", 1 << 10),
        ("MiB", 1 << 20),
        ("GiB", 1 << 30),
        ("kB", 1e3),
        ("MB", 1e6),
        ("GB", 1e9),
        ("B", 1),
        ("", 1),
    ];

    public static ValueKind<bool?> Switch { get; } =
        new(null, "true or false", ["boolean"], text => text.Trim().ToUpperInvariant() switch
            {
                "TRUE" or "1" => true,
                "FALSE" or "0" => false,
                _ => null,
            });

    /// <summary>Seconds, from "30", "1.5 ms" or "2min".</summary>
    public static ValueKind<double?> Seconds { get; } =
        new("SECONDS", "a time above zero, such as 30 or 1.5ms", TextOrNumber, text =>
            Scaled(text, TimeUnits) is > 0 and < 1e6 and var seconds ? seconds : null
        );

    public static ValueKind<double?> SecondsOrNone { get; } =
        new("SECONDS", "a time such as 0, 30 or 2min", TextOrNumber, text =>
            Scaled(text, TimeUnits) is < 1e6 and var seconds ? seconds : null
        );

    public static ValueKind<double?> Bytes { get; } =
        new("BYTES", "a number of bytes such as 0, 512 or 4kB", TextOrNumber, text => Scaled(text, ByteUnits));

    public static ValueKind<Statistic?> Statistic { get; } =
        new("NAME", "median, mean, min or a percentile such as p95", TextOnly, Core.Statistic.Parse);

    public static ValueKind<string?> Text(string placeholder) =>
        new(placeholder, "allowed to be empty", TextOnly, text => text.Length > 0 ? text : null);

    /// <summary>A file, a folder or an address.</summary>
    public static ValueKind<string?> Location(string placeholder) => Text(placeholder) with { IsPath = true };

    public static ValueKind<int?> Count(int least) =>
        new("N", $"a whole number of at least {least}", ["integer"], text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var count) && count >= least
                ? count
                : null
        );

    /// <summary>A fraction, from "5%" or "5".</summary>
    public static ValueKind<double?> Percent(Func<double, bool> allows, string range) =>
        new("PERCENT", $"a percentage {range}", TextOrNumber, text =>
            Scaled(text, [("%", 1), ("", 1)]) is { } percent && allows(percent) ? percent / 100 : null
        );

    /// <summary>One of a few words. Unlike <see cref="Choice{T}"/>, this needs no code compiled at start-up.</summary>
    public static ValueKind<string?> Word(params string[] words) =>
        new(string.Join('|', words), $"one of {string.Join(", ", words)}", TextOnly, text =>
            Array.Find(words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        )
        {
            Choices = words,
        };

    /// <summary>An enum's members in lower case, with hyphens between their words.</summary>
    public static ValueKind<T?> Choice<T>()
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>();
        var words = Array.ConvertAll(members, member => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString()));
        return new(string.Join('|', words), $"one of {string.Join(", ", words)}", TextOnly, text =>
            Array.FindIndex(words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and var index
                ? members[index]
                : null
        )
        {
            Choices = words,
        };
    }

    private static double? Scaled(string text, (string Suffix, double Factor)[] units)
    {
        text = text.Trim();
        var (suffix, factor) = Array.Find(units, unit =>
            text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase)
        );
        return Number(text[..^suffix.Length]) * factor;
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && number >= 0
            ? number
            : null;
}
