using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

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
    private readonly string root;

    /// <param name="member">A method or a type.</param>
    /// <param name="root">
    /// The folder that it was built in, which a caller's file path would bring into the text.
    /// </param>
    public CodeUnit(IMemberDefinition member, string root)
    {
        (module, this.root) = (((MemberReference)member).Module, root);
        Key = Steady(member.FullName);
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
        (member.Name.StartsWith('<') && !FileLocal().IsMatch(member.Name) && member.Name != "<Main>$")
        || (member is MethodDefinition { IsSpecialName: true } && IsMarkedGenerated(member))
        || (member.DeclaringType is { } outer && IsGenerated(outer));

    public static IEnumerable<CustomAttribute> AttributesOf(ICustomAttributeProvider member) =>
        member.CustomAttributes.Where(attribute =>
            !IdleNamespaces.Any(name => attribute.AttributeType.Namespace.StartsWith(name, StringComparison.Ordinal))
        );

    /// <summary>The raw bytes as text, since to decode them would need every referenced assembly.</summary>
    public static string ArgumentsOf(CustomAttribute attribute) =>
        Stamps().Replace(Encoding.Latin1.GetString(attribute.GetBlob()), "");

    private static bool IsMarkedGenerated(IMemberDefinition member) =>
        member.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(CompilerGeneratedAttribute));

    private static string Steady(string name) => Numbering().Replace(FileLocal().Replace(name, ">"), "");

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
        foreach (var parent in type.Interfaces.Select(each => each.InterfaceType).Prepend(type.BaseType))
            AddOperand(parent);
        foreach (var field in type.Fields)
            AddOperand(field);
        foreach (var method in type.Methods.Where(method => method.IsVirtual || method.IsConstructor))
            text.AppendLine(Steady(method.FullName));
        foreach (var member in type.Fields.Concat<ICustomAttributeProvider>(type.Properties))
            AddAttributes(member);
    }

    private void AddMethod(MethodDefinition method)
    {
        text.Append(method.Attributes).Append(method.ImplAttributes).AppendLine();
        if (!method.HasBody)
            return;

        foreach (var variable in method.Body.Variables)
            AddOperand(variable.VariableType);
        foreach (var handler in method.Body.ExceptionHandlers)
            Array.ForEach<object?>([handler.TryStart, handler.HandlerStart, handler.CatchType], AddOperand);
        foreach (var instruction in method.Body.Instructions)
        {
            text.Append(instruction.OpCode.Name).Append(' ');
            AddOperand(instruction.Operand);
        }
    }

    private void AddOperand(object? operand)
    {
        text.AppendLine(
            operand switch
            {
                string literal => literal.Replace(root, "", StringComparison.Ordinal),
                Instruction target => $"{target.Offset}",
                Instruction[] targets => string.Join(',', targets.Select(target => target.Offset)),
                MemberReference member => Steady(member.FullName),
                _ => $"{operand}",
            }
        );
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

    // The compiler counts through a class, so a new member renumbers others: b__3_0, d__4, g__Local|2_0, <0>__Parse.
    [GeneratedRegex(@"(?<=>\w?__(?:[A-Za-z]*|\w+\|))\d[\d_]*(?![A-Za-z|])|(?<=<)\d+(?=>__)")]
    private static partial Regex Numbering();

    // The digits stand for the file's path.
    [GeneratedRegex(">F[0-9A-F]{64}__")]
    private static partial Regex FileLocal();

    // An assembly's version in a type's name, and the line and file that the compiler passes to [Benchmark].
    [GeneratedRegex(@", Version=[\d.]+|^.*[/\\].*\.(cs|fs|vb)", RegexOptions.Singleline)]
    private static partial Regex Stamps();

    [GeneratedRegex("[A-Za-z_][A-Za-z0-9_]*")]
    private static partial Regex Word();
}
