using System.Collections;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>Reads the values that a member computes.</summary>
internal static class ValueSource
{
    public static IReadOnlyList<object?> Read(Type owner, string name)
    {
        var members = Members
            .Variables(owner)
            .Concat(Members.Methods(owner).Where(method => method.GetParameters().Length == 0 && !method.IsSpecialName))
            .ToList();
        var member = members.FindLast(candidate => candidate.Name == name)
            ?? throw new InvalidTestException(
                $"{TypeNames.Short(owner)} has no property, "
                    + $"field or method without arguments named {name} to take values from."
                    + (
                        Spelling.Nearest(name ?? "", members.Select(candidate => candidate.Name)) is { } nearest
                            ? $" Did you mean {nearest}?"
                            : ""
                    )
            );
        if (!Members.IsStatic(member) && !Members.CanConstruct(owner))
            throw new InvalidTestException(
                $"{name} must be static, since {TypeNames.Short(owner)} has no public constructor without arguments."
            );

        var values = Evaluate(owner, member)
            ?? throw new InvalidTestException($"{name} must give a collection of values.");
        Combinations.Limit(values.Count);
        return values.Count > 0 ? values : throw new InvalidTestException($"{name} gives no values.");
    }

    private static List<object?>? Evaluate(Type owner, MemberInfo member)
    {
        try
        {
            var instance = Members.IsStatic(member) ? null : UserCode.Construct(owner);
            var source = member is FieldInfo field
                ? field.GetValue(instance)
                : UserCode.Call(member as MethodInfo ?? ((PropertyInfo)member).GetMethod!, instance);
            return source is IEnumerable values and not string
                ? [.. values.Cast<object?>().Take(Combinations.MostTests + 1)]
                : null;
        }
        catch (Exception error)
        {
            throw new InvalidTestException($"{member.Name} threw {ExceptionText.Headline(error)}");
        }
    }
}
