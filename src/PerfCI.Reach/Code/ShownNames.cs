using Mono.Cecil;

namespace PerfCI.Reach;

/// <summary>Names as people wrote them, such as <c>Cart.Total</c>.</summary>
internal static class ShownNames
{
    public static string Of(MemberReference member)
    {
        if (member is TypeReference type)
            return OfType(type);

        var (name, declaring) = (MemberNames.OwnerIn(member.Name), member.DeclaringType.GetElementType());
        for (; MemberNames.IsGenerated(declaring); declaring = declaring.DeclaringType)
            name ??= MemberNames.OwnerIn(declaring.Name);
        return (name ?? member.Name) switch
        {
            ".ctor" => $"new {OfType(declaring)}",
            ".cctor" => $"static {OfType(declaring)}",
            ['g' or 's', 'e', 't', '_', .. var property] => $"{OfType(declaring)}.{property}",
            var plain => $"{OfType(declaring)}.{plain}",
        };
    }

    private static string OfType(TypeReference reference)
    {
        var type = reference.GetElementType();
        while (MemberNames.IsGenerated(type))
            type = type.DeclaringType;
        var name = type.Name.Split('`')[0];
        return type.IsNested ? $"{OfType(type.DeclaringType)}.{name}" : name;
    }
}
