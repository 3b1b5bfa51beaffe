using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Mono.Cecil;
using PerfCI.Reach;

namespace PerfCI.Pipeline;

/// <summary>
/// One method, or one type without its methods, as text that is equal in two builds unless the source was edited. What
/// the compiler made for it, such as lambdas and state machines, is part of it.
/// </summary>
internal sealed partial class CodeUnit
{
    // Parameters' values are in a test's name, and the rest is for compilers and debuggers.
    private static readonly string[] IdleAttributes = ["Params", "Arguments"];
    private static readonly string[] IdleNamespaces = ["System.Runtime.CompilerServices", "System.Diagnostics"];

    private readonly StringBuilder text = new();
    private readonly HashSet<IMemberDefinition> folded = [];
    private readonly ModuleDefinition module;
    private readonly MemberNames names;
    private readonly Fingerprints fingerprints;

    /// <param name="member">A method or a type.</param>
    /// <param name="names">Those of its module.</param>
    /// <param name="fingerprints">Those of its module.</param>
    public CodeUnit(IMemberDefinition member, MemberNames names, Fingerprints fingerprints)
    {
        (module, this.names, this.fingerprints) = (((MemberReference)member).Module, names, fingerprints);
        Key = names.KeyOf((MemberReference)member);
        Add(member);
        Text = text.ToString();
    }

    /// <summary>Finds the same unit in another build.</summary>
    public string Key { get; }

    public string Text { get; }

    /// <summary>The suite's methods that it calls or takes the address of.</summary>
    public HashSet<MethodDefinition> Calls { get; } = [];

    /// <summary>The suite's types that it names or makes, any member of which could then run.</summary>
    public HashSet<TypeDefinition> Types { get; } = [];

    /// <summary>The names of the other assemblies that it uses.</summary>
    public HashSet<string> Assemblies { get; } = [];

    /// <summary>The words in its attributes, which name members and types as text.</summary>
    public HashSet<string> Words { get; } = [];

    /// <summary>Whether the compiler wrote it for some other member. A file-local type has such a name too.</summary>
    public static bool IsGenerated(IMemberDefinition member) =>
        (member.Name.StartsWith('<') && !IsFileLocal(member) && member.Name != "<Main>$")
        || (member is MethodDefinition { IsSpecialName: true } && IsMarkedGenerated(member))
        || (member.DeclaringType is { } outer && IsGenerated(outer));

    public static IEnumerable<CustomAttribute> AttributesOf(ICustomAttributeProvider member) =>
        member.CustomAttributes.Where(attribute =>
            !IdleNamespaces.Any(name => attribute.AttributeType.Namespace.StartsWith(name, StringComparison.Ordinal))
        );

    public static string ArgumentsOf(CustomAttribute attribute) =>
        CallerPlace().Replace(Fingerprints.ArgumentsOf(attribute), "");

    private static bool IsMarkedGenerated(IMemberDefinition member) =>
        member.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(CompilerGeneratedAttribute));

    private static bool IsFileLocal(IMemberDefinition member) =>
        member is TypeDefinition type && MemberNames.IsFileLocal(type);

    private void Add(IMemberDefinition member)
    {
        if (!folded.Add(member))
            return;

        AddAttributes(member);
        if (member is MethodDefinition method)
            AddMethod(method);
        else if (member is TypeDefinition type)
            AddLayout(type);
    }

    private void AddAttributes(ICustomAttributeProvider member)
    {
        foreach (var attribute in AttributesOf(member))
        {
            var arguments = ArgumentsOf(attribute);
            Words.UnionWith(Word().Matches(arguments).Select(word => word.Value));
            var name = attribute.AttributeType.Name;
            if (!IdleAttributes.Any(idle => name.StartsWith(idle, StringComparison.Ordinal)))
                text.Append(name).AppendLine(arguments);
            if (attribute.AttributeType is TypeDefinition own)
                Types.Add(own);
        }
    }

    private void AddLayout(TypeDefinition type)
    {
        text.Append(type.Attributes).Append(type.ClassSize).AppendLine();
        var parents = type
            .Interfaces.Select(each => each.InterfaceType)
            .Prepend(type.BaseType)
            .OfType<MemberReference>();
        foreach (var part in parents.Concat(type.Fields))
        {
            text.AppendLine(names.Of(part));
            Follow(part);
        }

        foreach (var method in type.Methods.Where(method => method.IsVirtual || method.IsConstructor))
            text.AppendLine(names.KeyOf(method));
        foreach (var member in type.Fields.Concat<ICustomAttributeProvider>(type.Properties))
            AddAttributes(member);
    }

    private void AddMethod(MethodDefinition method)
    {
        text.Append(method.Attributes).Append(method.ImplAttributes).AppendLine();
        if (!method.HasBody)
            return;

        var body = method.Body;
        text.AppendLine(fingerprints.Of(body));
        foreach (var variable in body.Variables)
            Follow(variable.VariableType);
        foreach (var handler in body.ExceptionHandlers)
            Follow(handler.CatchType);
        foreach (var instruction in body.Instructions)
            Follow(instruction.Operand);
    }

    private void Follow(object? operand)
    {
        if (operand is TypeReference type)
            Use(type);
        else if (operand is MemberReference member)
            Use(member);
    }

    private void Use(MemberReference member)
    {
        var owner = member.DeclaringType;
        foreach (var argument in ArgumentsOf(member).Concat(ArgumentsOf(owner)))
            Use(argument);
        if (Own(owner) is not { } type)
            return;

        // A static constructor runs before any member is used.
        if (!IsGenerated(type))
            Calls.UnionWith(type.Methods.Where(method => method is { IsConstructor: true, IsStatic: true }));
        if (member is FieldDefinition { InitialValue: { Length: > 0 } data })
            text.AppendLine(Convert.ToBase64String(data));
        if (member is not MethodReference reference || reference.Resolve() is not { } called)
            return;

        if (IsGenerated(called))
            Add(called);
        else
            Calls.Add(called);
        if (called.IsConstructor)
            Use(type);
    }

    private void Use(TypeReference reference)
    {
        foreach (var argument in ArgumentsOf(reference))
            Use(argument);
        if (Own(reference) is not { } type)
            return;

        if (!IsGenerated(type))
        {
            Types.Add(type);
            return;
        }

        // Those of a state machine are called through interfaces.
        foreach (var method in type.Methods.Where(method => method.IsVirtual))
            Add(method);
    }

    private static TypeReference[] ArgumentsOf(MemberReference member) =>
        member switch
        {
            IGenericInstance generic => [.. generic.GenericArguments],
            TypeSpecification wrapper => [wrapper.ElementType],
            _ => [],
        };

    /// <summary>Null for a type of another assembly, which is then counted as used.</summary>
    private TypeDefinition? Own(TypeReference reference)
    {
        var type = reference.GetElementType();
        if (type.Scope is AssemblyNameReference assembly && !type.IsGenericParameter)
            Assemblies.Add(assembly.Name);
        return type is TypeDefinition own && own.Module == module && !reference.IsArray ? own : null;
    }

    // The line and file that the compiler passes to an attribute. To move a test is not to edit it.
    [GeneratedRegex(@"^.*[/\\].*\.(cs|fs|vb)", RegexOptions.Singleline)]
    private static partial Regex CallerPlace();

    [GeneratedRegex("[A-Za-z_][A-Za-z0-9_]*")]
    private static partial Regex Word();
}
