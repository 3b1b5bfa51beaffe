using System.Collections;
using System.Globalization;
using System.Text;

namespace PerfCI.Internal;

/// <summary>
/// Values as the names of tests show them. Histories are keyed by these names, so the rules must not change.
/// </summary>
internal static class ValueText
{
    private const int LongestValue = 60;
    private const int MostElements = 8;

    /// <summary>The value's text, or null where its type has none to give.</summary>
    public static string? ForName(object? value) => Whole(value, nested: false) is { } text ? Bounded(text) : null;

    /// <summary>Text that is fit for a name. The hash keeps long values apart.</summary>
    public static string Bounded(string text) =>
        text.Length <= LongestValue ? Escaped(text) : Escaped(Cut(text, LongestValue - 9)) + Hash(text);

    public static string Plain(object? value) =>
        value switch
        {
            null => "null",
            Type type => TypeNames.Short(type),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";

    public static string OneLine(string text) =>
        Cut(
            string.Join(
                ' ',
                text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
            120
        );

    /// <summary>
    /// Spells out control characters and halves of surrogate pairs, which no file format carries safely.
    /// </summary>
    public static string Escaped(string text)
    {
        var escaped = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            _ = text[at] switch
            {
                '\n' => escaped.Append(@"\n"),
                '\r' => escaped.Append(@"\r"),
                '\t' => escaped.Append(@"\t"),
                _ when char.IsSurrogatePair(text, at) => escaped.Append(text[at]).Append(text[++at]),
                var odd when char.IsControl(odd) || char.IsSurrogate(odd) => escaped.Append(
                    CultureInfo.InvariantCulture,
                    $@"\u{(int)odd:x4}"
                ),
                var letter => escaped.Append(letter),
            };
        }

        return escaped.ToString();
    }

    /// <summary>FNV-1a. Unlike a string's own hash code, it is the same in every process.</summary>
    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, letter) => (hash ^ letter) * 16777619)
            .ToString("x8", CultureInfo.InvariantCulture);

    private static string? Whole(object? value, bool nested)
    {
        if (value is null or string or Type)
            return Plain(value);
        if (value is ICollection items)
        {
            var texts =
                nested || items.Count > MostElements
                    ? null
                    : items.Cast<object?>().Select(item => Whole(item, nested: true)).ToList();
            var kind = TypeNames.Short(value.GetType().GetElementType() ?? value.GetType());
            return texts is null || texts.Contains(null) ? $"{kind}[{items.Count}]" : $"[{string.Join(',', texts)}]";
        }

        var text = Plain(value);
        return text == value.GetType().ToString() ? null : text;
    }
}
