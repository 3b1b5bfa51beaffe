using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// A class's members in a fixed order: a base class's first, then as declared. An override takes the place of what it
/// overrides.
/// </summary>
internal static class Members
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    public static bool CanConstruct(Type type) => !type.IsAbstract && type.GetConstructor([]) is not null;

    /// <summary>The class and its bases, the most basic first.</summary>
    public static IReadOnlyList<Type> Lineage(Type type) =>
        type.BaseType is { } parent && parent != typeof(object) ? [.. Lineage(parent), type] : [type];

    public static IReadOnlyList<MethodInfo> Methods(Type type) => Collect(type, level => level.GetMethods(Declared));

    /// <summary>
    /// Fields and properties. Metadata keeps no order between the two, so a class's fields come first.
    /// </summary>
    public static IReadOnlyList<MemberInfo> Variables(Type type) =>
        Collect<MemberInfo>(type, level => [.. level.GetFields(Declared), .. level.GetProperties(Declared)]);

    public static bool IsStatic(MemberInfo member) =>
        member is FieldInfo { IsStatic: true } or MethodInfo { IsStatic: true }
        || (member is PropertyInfo property && (property.GetMethod ?? property.SetMethod)!.IsStatic);

    private static List<TMember> Collect<TMember>(Type type, Func<Type, TMember[]> declaredBy)
        where TMember : MemberInfo
    {
        List<TMember> members = [];
        foreach (var level in Lineage(type).Where(level => level != typeof(PerfTestCase)))
        {
            var declared = declaredBy(level);
            Array.Sort(declared, (left, right) => left.MetadataToken - right.MetadataToken);
            foreach (var member in declared)
            {
                var origin = Origin(member);
                if (
                    origin.DeclaringType != level
                    && members.FindIndex(earlier => Origin(earlier).HasSameMetadataDefinitionAs(origin))
                        is >= 0
                            and var overridden
                )
                    members[overridden] = member;
                else
                    members.Add(member);
            }
        }

        return members;
    }

    private static MemberInfo Origin(MemberInfo member) =>
        (
            member is PropertyInfo property ? property.GetMethod ?? property.SetMethod : member as MethodInfo
        )?.GetBaseDefinition() ?? member;
}
