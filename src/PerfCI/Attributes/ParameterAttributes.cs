namespace PerfCI;

/// <summary>
/// Makes a test for each value of a property, a field or an argument. On a method, it applies to the only argument.
/// </summary>
/// <param name="values">The values. With none, a <see cref="bool"/> or an enum takes all of its values.</param>
[AttributeUsage(
    AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter | AttributeTargets.Method
)]
public sealed class ParamsAttribute(params object?[]? values) : Attribute
{
    /// <summary>The values.</summary>
    public IReadOnlyList<object?> Values { get; } = values ?? [null];

    /// <summary>What the tests' names show in place of the values, one name for each.</summary>
    public string[]? Names { get; set; }
}

/// <summary>Like <see cref="ParamsAttribute"/>, with values that a member of the class computes.</summary>
/// <param name="member">
/// A property, field or method that gives a collection. A dictionary, or pairs of a name and a value, give named
/// values. A value may be a <see cref="Func{TResult}"/>, which is called only in a process that runs its test.
/// </param>
[AttributeUsage(
    AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter | AttributeTargets.Method
)]
public sealed class ParamsFromAttribute(string member) : Attribute
{
    /// <summary>The member's name.</summary>
    public string Member { get; } = member;
}

/// <summary>
/// Takes the parameters of a class or a method side by side (first with first, second with second), not in every
/// combination.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SideBySideAttribute : Attribute;
