using System.Collections;
using System.Globalization;

namespace PerfCI.Internal;

/// <summary>Values as a failure shows them: on one line, of bounded length, and the same in every culture.</summary>
internal static class Shown
{
    private const int MostElements = 10;
    private const int MostCharacters = 200;
    private const int DeepestNesting = 3;

    public static string Value(object? value)
    {
        try
        {
            return Value(value, depth: 0);
        }
        catch (Exception error)
        {
            return $"({TypeNames.Short(value!.GetType())}, which threw {ExceptionText.Headline(error)})";
        }
    }

    public static string WithType(object? value) =>
        value is null ? "null" : $"{Value(value)} ({TypeNames.Short(value.GetType())})";

    public static string Within(Tolerance tolerance) =>
        tolerance switch
        {
            (0, 0) => "",
            (var absolute, 0) => $" ± {Value(absolute)}",
            (0, var relative) => string.Create(CultureInfo.InvariantCulture, $" ± {relative * 100:G6}%"),
            var (absolute, relative) => string.Create(
                CultureInfo.InvariantCulture,
                $" ± {absolute} or {relative * 100:G6}%"
            ),
        };

    private static string Value(object? value, int depth) =>
        value switch
        {
            string text => $"\"{Cut(text)}\"",
            char letter => $"'{Cut(letter.ToString())}'",
            bool truth => truth ? "true" : "false",
            IEnumerable when depth == DeepestNesting => "[…]",
            IEnumerable items => Elements(items, depth),
            _ => Cut(ValueText.Plain(value)),
        };

    private static string Elements(IEnumerable items, int depth)
    {
        var first = items.Cast<object?>().Take(MostElements + 1).ToList();
        var rest =
            first.Count <= MostElements ? ""
            : items is ICollection all ? $", … {Units.Count(all.Count, "element")} in all"
            : ", …";
        return $"[{string.Join(", ", first.Take(MostElements).Select(item => Value(item, depth + 1)))}{rest}]";
    }

    private static string Cut(string text) => ValueText.Escaped(ValueText.Cut(text, MostCharacters));
}
