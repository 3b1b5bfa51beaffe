using System.Text.RegularExpressions;
using Mono.Cecil;

namespace PerfCI.Reach;

/// <summary>
/// Names the types and members of one module so that another build gives them the same names. The compiler numbers
/// lambdas, closures and state machines by their method's place in its class, so one new member renames many.
/// </summary>
internal sealed partial class MemberNames
{
    private readonly Dictionary<MemberReference, string> known = [];
    private readonly Dictionary<TypeDefinition, Dictionary<string, string>> owners = [];

    // The 3 of <Run>b__3_0, <Run>d__3, <Run>g__Local|3_0, <>9__3_0, <>o__3 and <>c__DisplayClass3_0. A closure's own
    // lambdas, such as <Run>b__0, are counted within it.
    [GeneratedRegex(@"(?<=>b__|>9__|>c__DisplayClass|>g__[^|]+\|)\d+(?=_\d)|(?<=>[do]__)\d+")]
    private static partial Regex Place { get; }

    [GeneratedRegex(@"<([^<>]+)>[bdg]")]
    private static partial Regex Owner { get; }

    // The hash of a file-local type's path, and the number of a cached delegate as in <0>__Parse.
    [GeneratedRegex(@"(?<=>F)[0-9A-F]{64}(?=__)|(?<=^<)\d+(?=>__)")]
    private static partial Regex Stamp { get; }

    public static bool IsGenerated(TypeReference type) =>
        type.Name.StartsWith('<') && !IsFileLocal(type) && type.IsNested;

    /// <summary>Its name looks generated, though somebody wrote it.</summary>
    public static bool IsFileLocal(TypeReference type) => Stamp.IsMatch(type.Name);

    /// <summary>The method that a lambda, local function or state machine is written in, if the name is of one.</summary>
    public static string? OwnerIn(string name) =>
        Owner.Match(name) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>With its generic arguments.</summary>
    public string Of(MemberReference member)
    {
        if (!known.TryGetValue(member, out var name))
            known[member] = name = Spell(member);
        return name;
    }

    /// <summary>The name of the definition that a reference leads to, which may be in another assembly.</summary>
    public string KeyOf(MemberReference member) =>
        member switch
        {
            TypeReference type => Of(type.GetElementType()),
            MethodReference method => $"{KeyOf(method.DeclaringType)}::{Signature(method.GetElementMethod())}",
            FieldReference field => $"{KeyOf(field.DeclaringType)}::{Signature(field)}",
            _ => member.FullName,
        };

    public string Of(IMethodSignature method) =>
        $"({List(method.Parameters.Select(each => each.ParameterType))}){Of(method.ReturnType)}"
        + $" {method.HasThis} {method.CallingConvention}";

    private static TypeDefinition? Written(TypeReference? type)
    {
        var outer = type?.GetElementType() as TypeDefinition;
        while (outer is not null && IsGenerated(outer))
            outer = outer.DeclaringType;
        return outer;
    }

    private static IEnumerable<(string Name, string? Owner)> GeneratedIn(TypeDefinition type)
    {
        foreach (var method in type.Methods)
            yield return (method.Name, OwnerIn(method.Name));
        foreach (var nested in type.NestedTypes.Where(IsGenerated))
        {
            var members = GeneratedIn(nested).ToList();
            yield return (nested.Name, OwnerIn(nested.Name) ?? members.Find(member => member.Owner is not null).Owner);
            foreach (var member in members)
                yield return member;
        }
    }

    /// <summary>For each place, the method's name and which of its overloads it is. No two places get the same.</summary>
    private static Dictionary<string, string> OwnersIn(TypeDefinition type) =>
        GeneratedIn(type)
            .Select(member => (Place: Place.Match(member.Name).Value, member.Owner))
            .Where(member => member is { Place.Length: > 0, Owner: not null })
            .DistinctBy(member => member.Place)
            .OrderBy(member => member.Place.Length)
            .ThenBy(member => member.Place, StringComparer.Ordinal)
            .GroupBy(member => member.Owner, member => member.Place)
            .SelectMany(places => places.Select((place, overload) => (place, $"({places.Key} {overload})")))
            .ToDictionary();

    private string Spell(MemberReference member) =>
        member switch
        {
            GenericParameter parameter => $"!{parameter.Type}{parameter.Position}",
            GenericInstanceType generic => $"{Of(generic.ElementType)}<{List(generic.GenericArguments)}>",
            FunctionPointerType pointer => Of((IMethodSignature)pointer),
            IModifierType modified => $"{Of(modified.ElementType)} {member.GetType().Name} {Of(modified.ModifierType)}",
            ArrayType array => $"{Of(array.ElementType)}[{(array.IsVector ? 0 : array.Rank)}]",
            TypeSpecification wrapper => $"{Of(wrapper.ElementType)} {wrapper.MetadataType}",
            TypeReference { IsNested: true } nested =>
                $"{Of(nested.DeclaringType)}/{Steady(nested.Name, nested.DeclaringType)}",
            TypeReference type => TopLevel(type),
            GenericInstanceMethod generic =>
                $"{Of((MemberReference)generic.ElementMethod)}<{List(generic.GenericArguments)}>",
            MethodReference method => $"{Of(method.DeclaringType)}::{Signature(method)}",
            FieldReference field => $"{Of(field.DeclaringType)}::{Signature(field)}",
            _ => member.FullName,
        };

    private static string TopLevel(TypeReference type)
    {
        // Anonymous types are numbered through the assembly, and told apart by their members.
        var name = type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal)
            ? $"new {string.Join(',', type.GenericParameters.Select(parameter => parameter.Name))}"
            : Stamp.Replace(type.Name, "");

        // Assemblies of different frameworks find the same type of the runtime through different facades.
        var assembly = Powers.AssemblyOf(type);
        return $"[{(Powers.IsFacade(assembly) ? "" : assembly)}]{type.Namespace}.{name}";
    }

    private string List(IEnumerable<TypeReference> types) => string.Join(',', types.Select(Of));

    private string Signature(MethodReference method) =>
        $"{Steady(method.Name, method.DeclaringType)}`{method.GenericParameters.Count}{Of((IMethodSignature)method)}";

    private string Signature(FieldReference field) =>
        $"{Steady(field.Name, field.DeclaringType)} {Of(field.FieldType)}";

    private string Steady(string name, TypeReference declaring)
    {
        if (!name.StartsWith('<') || Written(declaring) is not { } type)
            return name;
        if (!owners.TryGetValue(type, out var places))
            owners[type] = places = OwnersIn(type);
        return Place.Replace(Stamp.Replace(name, ""), place => places.GetValueOrDefault(place.Value, place.Value));
    }
}
