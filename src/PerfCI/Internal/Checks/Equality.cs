using System.Collections;
using System.Globalization;
using System.Numerics;

namespace PerfCI.Internal;

/// <summary>Compares any two values, collections by element, and says where they part.</summary>
internal static class Equality
{
    private const int DeepestNesting = 64;

    /// <summary>
    /// Null where the values are equal; otherwise the first difference, which is empty where the values themselves show
    /// it.
    /// </summary>
    public static string? Difference(object? expected, object? actual, Tolerance tolerance) =>
        At([], expected, actual, tolerance);

    /// <summary>Subtracts before converting, since large whole numbers that differ can be the same double.</summary>
    public static bool Near(decimal expected, decimal actual, Tolerance tolerance) =>
        tolerance.Covers(
            Math.Sign(expected) == Math.Sign(actual)
                ? (double)Math.Abs(actual - expected)
                : Math.Abs((double)actual - (double)expected),
            (double)expected
        );

    private static string? At(List<object?> path, object? expected, object? actual, Tolerance tolerance)
    {
        if (Equals(expected, actual) || NumbersAgree(expected, actual, tolerance))
            return null;
        if (path.Count > DeepestNesting)
            throw new InvalidOperationException(
                $"The collections are nested more than {DeepestNesting} deep, or hold themselves, "
                    + "and cannot be compared."
            );

        switch (expected, actual)
        {
            case (string left, string right) when path.Count == 0:
                return InText(left, right);
            case (Array left, Array right) when (left.Rank > 1 || right.Rank > 1) && Shape(left) != Shape(right):
                return $"{Place(path)}expected the shape {Shape(left)}, got {Shape(right)}";
            case (IDictionary left, IDictionary right):
                return InDictionaries(path, left, right, tolerance);
            case (IEnumerable left and not string, IEnumerable right and not string):
                return IsSet(left) || IsSet(right)
                    ? InSets(path, left, right, tolerance)
                    : InSequences(path, left, right, tolerance);
        }

        var (wanted, found) = (Shown.Value(expected), Shown.Value(actual));
        if (wanted == found && expected?.GetType() != actual?.GetType())
            return $"{Place(path)}expected {Shown.WithType(expected)}, got {Shown.WithType(actual)}";
        return path.Count == 0 ? "" : $"{Place(path)}expected {wanted}{Shown.Within(tolerance)}, got {found}";
    }

    private static bool NumbersAgree(object? expected, object? actual, Tolerance tolerance) =>
        (expected, actual) switch
        {
            (Complex left, Complex right) => Complex.IsFinite(left)
                && tolerance.Covers((right - left).Magnitude, left.Magnitude),
            (TimeSpan left, TimeSpan right) => tolerance.Allows(left.TotalSeconds, right.TotalSeconds),
            _ when IsExact(expected) && IsExact(actual) => Near(
                Convert.ToDecimal(expected, CultureInfo.InvariantCulture),
                Convert.ToDecimal(actual, CultureInfo.InvariantCulture),
                tolerance
            ),
            _ when (IsExact(expected) || expected is double or float)
                    && (IsExact(actual) || actual is double or float) => tolerance.Allows(
                Convert.ToDouble(expected, CultureInfo.InvariantCulture),
                Convert.ToDouble(actual, CultureInfo.InvariantCulture)
            ),
            _ => false,
        };

    private static bool IsExact(object? value) =>
        value is sbyte or byte or short or ushort or int or uint or long or ulong or decimal;

    private static string InText(string expected, string actual)
    {
        var at = expected.AsSpan().CommonPrefixLength(actual);
        var from = Math.Max(0, at - 10);
        return from == 0
            ? ""
            : $"from character {from}, expected {Shown.Value(expected[from..])}, got {Shown.Value(actual[from..])}";
    }

    private static string? InSequences(
        List<object?> path,
        IEnumerable expected,
        IEnumerable actual,
        Tolerance tolerance
    )
    {
        using var left = expected.Cast<object?>().GetEnumerator();
        using var right = actual.Cast<object?>().GetEnumerator();
        for (var at = 0; ; at++)
        {
            switch (left.MoveNext(), right.MoveNext())
            {
                case (false, false):
                    return null;
                case (true, false):
                    return $"{Place([.. path, at])}expected {Shown.Value(left.Current)}, got the end";
                case (false, true):
                    return $"{Place([.. path, at])}expected the end, got {Shown.Value(right.Current)}";
            }

            if (Inside(path, at, left.Current, right.Current, tolerance) is { } difference)
                return difference;
        }
    }

    private static string? InDictionaries(
        List<object?> path,
        IDictionary expected,
        IDictionary actual,
        Tolerance tolerance
    )
    {
        foreach (var key in expected.Keys)
        {
            if (
                (
                    actual.Contains(key)
                        ? Inside(path, key, expected[key], actual[key], tolerance)
                        : $"{Place(path)}the key {Shown.Value(key)} is missing"
                ) is
                { } difference
            )
                return difference;
        }

        return actual.Keys.Cast<object>().FirstOrDefault(key => !expected.Contains(key)) is { } extra
            ? $"{Place(path)}the key {Shown.Value(extra)} is not expected"
            : null;
    }

    private static string? InSets(List<object?> path, IEnumerable expected, IEnumerable actual, Tolerance tolerance)
    {
        // Exact matches are paired by hash first, which keeps large sets from taking quadratic time.
        var unmatched = actual
            .Cast<object?>()
            .GroupBy(item => ValueTuple.Create(item))
            .ToDictionary(same => same.Key, same => same.Count());
        var missing = expected
            .Cast<object?>()
            .Where(item => !unmatched.ContainsKey(new(item)) || unmatched[new(item)]-- <= 0)
            .ToList();
        var extra = unmatched.SelectMany(item => Enumerable.Repeat(item.Key.Item1, Math.Max(0, item.Value))).ToList();
        foreach (var item in missing)
        {
            var match = extra.FindIndex(other => Inside(path, item, item, other, tolerance) is null);
            if (match < 0)
                return $"{Place(path)}{Shown.Value(item)} is missing";
            extra.RemoveAt(match);
        }

        return extra.Count > 0 ? $"{Place(path)}{Shown.Value(extra[0])} is not expected" : null;
    }

    private static string? Inside(
        List<object?> path,
        object? index,
        object? expected,
        object? actual,
        Tolerance tolerance
    )
    {
        path.Add(index);
        var difference = At(path, expected, actual, tolerance);
        path.RemoveAt(path.Count - 1);
        return difference;
    }

    private static bool IsSet(IEnumerable items) =>
        items
            .GetType()
            .GetInterfaces()
            .Any(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ISet<>));

    private static string Shape(Array array) =>
        string.Join('×', Enumerable.Range(0, array.Rank).Select(array.GetLength));

    private static string Place(List<object?> path) =>
        path.Count == 0 ? "" : $"at {string.Concat(path.Select(index => $"[{Shown.Value(index)}]"))}, ";
}
