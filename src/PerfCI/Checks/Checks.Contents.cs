using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Expression = System.Runtime.CompilerServices.CallerArgumentExpressionAttribute;
using File = System.Runtime.CompilerServices.CallerFilePathAttribute;
using Line = System.Runtime.CompilerServices.CallerLineNumberAttribute;

namespace PerfCI;

public sealed partial class Checks
{
    /// <summary>Checks that a collection or a text has no elements.</summary>
    public void Empty<T>(
        IEnumerable<T>? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = CountOf(actual, enough: 1) == 0;
        if (Matters(passed, file, line))
            Report(new(passed, "no elements", Shown.Value(actual)), diagnostic, expression, file, line);
    }

    /// <summary>Checks that a collection or a text has elements.</summary>
    public void NotEmpty<T>(
        IEnumerable<T>? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = CountOf(actual, enough: 1) > 0;
        if (Matters(passed, file, line))
            Report(new(passed, "some elements", Shown.Value(actual)), diagnostic, expression, file, line);
    }

    /// <summary>Checks the number of elements of a collection or a text.</summary>
    public void Count<T>(
        int expected,
        IEnumerable<T>? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var count = CountOf(actual, enough: int.MaxValue);
        if (Matters(count == expected, file, line))
            Report(
                new(
                    count == expected,
                    Units.Count(expected, "element"),
                    count is { } known ? Units.Count(known, "element") : "null"
                ),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that a collection holds an element.</summary>
    public void Contains<T>(
        T expected,
        IEnumerable<T>? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = actual is not null && Equality<T>.IsAmong(expected, actual);
        if (Matters(passed, file, line))
            Report(
                new(passed, $"a collection with {Shown.Value(expected)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that a text holds another, in the same letter case.</summary>
    public void Contains(
        string expected,
        string? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = actual?.Contains(expected, StringComparison.Ordinal) == true;
        if (Matters(passed, file, line))
            Report(
                new(passed, $"text with {Shown.Value(expected)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that a regular expression matches somewhere in a text.</summary>
    public void Matches(
        [StringSyntax(StringSyntaxAttribute.Regex)] string pattern,
        string? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = actual is not null && Regex.IsMatch(actual, pattern, RegexOptions.CultureInvariant);
        if (Matters(passed, file, line))
            Report(
                new(passed, $"text that matches /{ValueText.OneLine(pattern)}/", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    private static int? CountOf<T>(IEnumerable<T>? items, int enough) =>
        items switch
        {
            null => null,
            string text => text.Length,
            _ => items.TryGetNonEnumeratedCount(out var count) ? count : items.Take(enough).Count(),
        };
}
