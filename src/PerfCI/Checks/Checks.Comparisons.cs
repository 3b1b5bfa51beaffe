using Expression = System.Runtime.CompilerServices.CallerArgumentExpressionAttribute;
using File = System.Runtime.CompilerServices.CallerFilePathAttribute;
using Line = System.Runtime.CompilerServices.CallerLineNumberAttribute;

namespace PerfCI;

public sealed partial class Checks
{
    /// <summary>
    /// Checks that two values are equal. Collections are compared by element, and sets and dictionaries in any order.
    /// </summary>
    public void Equal<T>(
        T expected,
        T actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    ) => Equal(expected, actual, default(Tolerance), diagnostic, expression, file, line);

    /// <summary>Checks that two collections, which may be of different types, have equal elements.</summary>
    public void Equal<T>(
        IEnumerable<T>? expected,
        IEnumerable<T>? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    ) => Equal<IEnumerable<T>?>(expected, actual, default(Tolerance), diagnostic, expression, file, line);

    /// <summary>
    /// Checks that two collections, which may be of different types, have elements that are equal within a tolerance.
    /// </summary>
    public void Equal<T>(
        IEnumerable<T>? expected,
        IEnumerable<T>? actual,
        Tolerance tolerance,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    ) => Equal<IEnumerable<T>?>(expected, actual, tolerance, diagnostic, expression, file, line);

    /// <summary>Checks that two numbers, or the elements of two collections, are equal within a tolerance.</summary>
    public void Equal<T>(
        T expected,
        T actual,
        Tolerance tolerance,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var difference = Equality<T>.Surely(expected, actual, tolerance)
            ? null
            : Equality.Difference(expected, actual, tolerance);
        if (Matters(difference is null, file, line))
            Report(
                new(
                    difference is null,
                    Shown.Value(expected) + Shown.Within(tolerance),
                    Shown.Value(actual),
                    difference
                ),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that two values are not equal. Collections are compared by element.</summary>
    public void NotEqual<T>(
        T unexpected,
        T actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = !Equality<T>.Holds(unexpected, actual);
        if (Matters(passed, file, line))
            Report(
                new(passed, $"anything but {Shown.Value(unexpected)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that <paramref name="actual"/> &gt; <paramref name="bound"/>.</summary>
    public void Greater<T>(
        T actual,
        T bound,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
        where T : IComparable<T>
    {
        var passed = Equality<T>.Order(actual, bound) > 0;
        if (Matters(passed, file, line))
            Report(
                new(passed, $"more than {Shown.Value(bound)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that <paramref name="actual"/> ≥ <paramref name="bound"/>.</summary>
    public void GreaterOrEqual<T>(
        T actual,
        T bound,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
        where T : IComparable<T>
    {
        var passed = Equality<T>.Order(actual, bound) >= 0;
        if (Matters(passed, file, line))
            Report(
                new(passed, $"at least {Shown.Value(bound)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that <paramref name="actual"/> &lt; <paramref name="bound"/>.</summary>
    public void Less<T>(
        T actual,
        T bound,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
        where T : IComparable<T>
    {
        var passed = Equality<T>.Order(actual, bound) < 0;
        if (Matters(passed, file, line))
            Report(
                new(passed, $"less than {Shown.Value(bound)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that <paramref name="actual"/> ≤ <paramref name="bound"/>.</summary>
    public void LessOrEqual<T>(
        T actual,
        T bound,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
        where T : IComparable<T>
    {
        var passed = Equality<T>.Order(actual, bound) <= 0;
        if (Matters(passed, file, line))
            Report(
                new(passed, $"at most {Shown.Value(bound)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }
}
