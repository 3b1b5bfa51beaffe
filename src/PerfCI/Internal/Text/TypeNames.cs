namespace PerfCI.Internal;

/// <summary>Types as C# writes them: <c>Shop.Outer.Inner</c>, <c>List&lt;Int32&gt;</c>.</summary>
internal static class TypeNames
{
    public static string Short(Type type) =>
        type.IsGenericType ? $"{Bare(type)}<{string.Join(',', type.GetGenericArguments().Select(Short))}>"
        : type.IsSZArray ? $"{Short(type.GetElementType()!)}[]"
        : type.Name;

    /// <summary>The name with its namespace and outer classes, and without type arguments.</summary>
    public static string Full(Type type) =>
        type.DeclaringType is { } outer ? $"{Full(outer)}.{Bare(type)}"
        : string.IsNullOrEmpty(type.Namespace) ? Bare(type)
        : $"{type.Namespace}.{Bare(type)}";

    /// <summary>The first part of a test's name.</summary>
    public static string OfTestClass(Type type) =>
        type.IsConstructedGenericType ? Full(type) + Short(type)[Bare(type).Length..] : Full(type);

    private static string Bare(Type type) => type.Name.Split('`')[0];
}
