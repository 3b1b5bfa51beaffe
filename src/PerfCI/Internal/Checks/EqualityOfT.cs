using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>The comparisons that need no boxing or enumerator, so that a check that holds allocates nothing.</summary>
internal static class Equality<T>
{
    private static readonly bool CanBeNull =
        !typeof(T).IsValueType || Nullable.GetUnderlyingType(typeof(T)) is not null;

    private static readonly bool IsScalar =
        typeof(T) == typeof(string)
        || ((typeof(T).IsValueType || typeof(T).IsSealed) && !typeof(T).IsAssignableTo(typeof(IEnumerable)));

    private static readonly Func<T, T, Tolerance, bool?>? CompareLists = ListComparison();

    public static bool IsNull(T value) =>
        typeof(T).IsValueType ? CanBeNull && EqualityComparer<T>.Default.Equals(value, default) : value is null;

    /// <summary>
    /// True where the values are equal. False may only mean that <see cref="Equality.Difference"/> must decide.
    /// </summary>
    public static bool Surely(T expected, T actual, Tolerance tolerance) =>
        Quickly(expected, actual, tolerance) == true;

    public static bool Holds(T expected, T actual) =>
        Quickly(expected, actual, default) ?? Equality.Difference(expected, actual, default) is null;

    /// <summary>
    /// The sign of the comparison, or null where null or NaN makes it meaningless. Text is ordered the same in every
    /// culture.
    /// </summary>
    public static int? Order(T left, T right)
    {
        if (IsNull(left) || IsNull(right) || Floating(left) is double.NaN || Floating(right) is double.NaN)
            return null;
        return typeof(T) == typeof(string)
            ? string.CompareOrdinal(left as string, right as string)
            : Comparer<T>.Default.Compare(left, right);
    }

    public static bool IsAmong(T wanted, IEnumerable<T> items)
    {
        if (items is ICollection<T> collection && collection.Contains(wanted))
            return true;

        foreach (var item in items)
        {
            if (Holds(wanted, item))
                return true;
        }

        return false;
    }

    internal static bool? Lists(IEnumerable<T>? expected, IEnumerable<T>? actual, Tolerance tolerance)
    {
        if (expected is T[] wanted && actual is T[] found && new ReadOnlySpan<T>(wanted).SequenceEqual(found))
            return true;
        if (expected is not IReadOnlyList<T> left || actual is not IReadOnlyList<T> right)
            return null;
        if (left.Count != right.Count)
            return false;

        for (var at = 0; at < left.Count; at++)
        {
            if (Quickly(left[at], right[at], tolerance) is not true and var answer)
                return answer;
        }

        return true;
    }

    private static bool? Quickly(T expected, T actual, Tolerance tolerance)
    {
        if (EqualityComparer<T>.Default.Equals(expected, actual))
            return true;
        if (Floating(expected) is { } left && Floating(actual) is { } right)
            return tolerance.Allows(left, right);
        if (typeof(T) == typeof(int))
            return tolerance.Allows(Unsafe.As<T, int>(ref expected), Unsafe.As<T, int>(ref actual));
        if (typeof(T) == typeof(long))
            return Equality.Near(Unsafe.As<T, long>(ref expected), Unsafe.As<T, long>(ref actual), tolerance);
        if (typeof(T) == typeof(decimal))
            return Equality.Near(Unsafe.As<T, decimal>(ref expected), Unsafe.As<T, decimal>(ref actual), tolerance);
        return IsScalar && tolerance == default ? false : CompareLists?.Invoke(expected, actual, tolerance);
    }

    private static double? Floating(T value) =>
        typeof(T) == typeof(double) ? Unsafe.As<T, double>(ref value)
        : typeof(T) == typeof(float) ? Unsafe.As<T, float>(ref value)
        : typeof(T) == typeof(Half) ? (double)Unsafe.As<T, Half>(ref value)
        : null;

    private static Func<T, T, Tolerance, bool?>? ListComparison()
    {
        if (typeof(T).IsValueType || typeof(T) == typeof(string))
            return null;
        var sequence = typeof(T)
            .GetInterfaces()
            .Prepend(typeof(T))
            .FirstOrDefault(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>));
        return sequence is null || sequence.GenericTypeArguments[0].IsByRefLike
            ? null
            : typeof(Equality<>)
                .MakeGenericType(sequence.GenericTypeArguments)
                .GetMethod(nameof(Lists), BindingFlags.Static | BindingFlags.NonPublic)!
                .CreateDelegate<Func<T, T, Tolerance, bool?>>();
    }
}
