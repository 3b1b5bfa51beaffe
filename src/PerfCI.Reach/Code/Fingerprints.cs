using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PerfCI.Reach;

/// <summary>
/// Sums up what the runtime sees of a method, type, field or assembly. Tokens are resolved to names, and version
/// stamps, debug data and the folder of the build are left out.
/// </summary>
/// <param name="names">Those of the module.</param>
/// <param name="root">The folder that it was built in, which a caller's file path brings into the code.</param>
internal sealed partial class Fingerprints(MemberNames names, string? root)
{
    // A state machine's name is numbered, and its method's body names it too. The compiler moves nullability between
    // a type and its members as members come and go.
    [GeneratedRegex(
        @"^System\.(Runtime\.CompilerServices\.(\w*StateMachine|Nullable\w*|InternalsVisibleTo|InterceptsLocation)"
            + @"|Reflection\.Assembly(\w*Version|Copyright|Company|Description|Metadata|Product|Title)"
            + @"|CodeDom\.Compiler\.GeneratedCode|Diagnostics\.(Debugger|CodeAnalysis\.)\w+)Attribute$"
    )]
    private static partial Regex IdleAttribute { get; }

    [GeneratedRegex(@", Version=[\d.]+")]
    private static partial Regex VersionInName { get; }

    public string Of(IMemberDefinition member) =>
        Digest(
            member switch
            {
                MethodDefinition method => Head(method).Concat(method.HasBody ? Body(method.Body) : []),
                TypeDefinition type => Shape(type),
                FieldDefinition field => Field(field),
                _ => [],
            }
        );

    /// <summary>A method's instructions, locals and handlers, without its attributes.</summary>
    public string Of(MethodBody body) => Digest(Body(body));

    /// <summary>What concerns every method of a module, by a name for the user.</summary>
    public Dictionary<string, string> Surroundings(ModuleDefinition module)
    {
        string[] header = [$"{module.Attributes & ~ModuleAttributes.StrongNameSigned} {module.Architecture}"];
        var parts = new Dictionary<string, string>
        {
            ["its kind of code"] = Digest(header),
            ["its attributes"] = Digest(Attributes(module.Assembly).Concat(Attributes(module)).Order()),
            ["its forwarded types"] = Digest(module.ExportedTypes.Select(type => $"{type} {type.Scope.Name}").Order()),
        };

        // F# keeps data for its compiler in resources.
        foreach (var resource in module.Resources.OfType<EmbeddedResource>())
        {
            if (!resource.Name.StartsWith("FSharp", StringComparison.Ordinal))
                parts[$"the resource {resource.Name}"] = Convert.ToHexString(
                    SHA256.HashData(resource.GetResourceData())
                );
        }

        return parts;
    }

    /// <summary>An instruction without the places that it jumps to, which an edit further down moves.</summary>
    public string Gist(Instruction instruction) =>
        instruction.Operand is Instruction or Instruction[]
            ? instruction.OpCode.Name.Replace(".s", "", StringComparison.Ordinal)
            : $"{instruction.OpCode.Name} {Operand(instruction.Operand)}";

    private static string Digest(IEnumerable<string> lines)
    {
        var text = new StringBuilder();
        foreach (var line in lines)
            text.Append(line.Length).Append(' ').Append(line);

        // As UTF-16, since an encoder would make all lone surrogates alike.
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(text.ToString().AsSpan())));
    }

    /// <summary>The raw bytes, since to decode them would need every referenced assembly.</summary>
    public static string ArgumentsOf(CustomAttribute attribute)
    {
        var blob = attribute.GetBlob().AsSpan();

        // BenchmarkDotNet has the compiler pass the line and the file. They follow a prolog of two bytes.
        if (
            attribute.AttributeType.Namespace == "BenchmarkDotNet.Attributes"
            && attribute.Constructor.Parameters is [{ ParameterType.Name: "Int32" }, { ParameterType.Name: "String" }]
            && attribute.AttributeType.Name == "BenchmarkAttribute"
            && blob is [_, _, _, _, _, _, < 0xC0 and var first, var second, ..]
        )
            blob = blob[(first < 0x80 ? 7 + first : 8 + ((first & 0x3F) << 8) + second)..];
        return VersionInName.Replace(Encoding.Latin1.GetString(blob), "");
    }

    private static string Marshalling(IMarshalInfoProvider member) =>
        member.HasMarshalInfo ? $"{member.MarshalInfo.NativeType}" : "";

    private IEnumerable<string> Attributes(ICustomAttributeProvider member) =>
        member.HasCustomAttributes
            ? member
                .CustomAttributes.Where(attribute => !IdleAttribute.IsMatch(attribute.AttributeType.FullName))
                .Select(attribute => $"{names.Of((MemberReference)attribute.Constructor)} {ArgumentsOf(attribute)}")
            : [];

    private IEnumerable<string> Generics(IGenericParameterProvider member) =>
        member.GenericParameters.SelectMany(parameter =>
            parameter.Constraints.Select(each => names.Of(each.ConstraintType)).Append($"{(int)parameter.Attributes}")
        );

    private IEnumerable<string> Head(MethodDefinition method) =>
        [
            $"{(int)method.Attributes} {(int)method.ImplAttributes} {Marshalling(method.MethodReturnType)}",
            method.PInvokeInfo is { } native ? $"{native.Module.Name} {native.EntryPoint} {native.Attributes}" : "",
            .. Attributes(method),
            .. Attributes(method.MethodReturnType),
            .. Generics(method),
            .. method.Parameters.SelectMany(parameter =>
                Attributes(parameter)
                    .Append($"{parameter.Name} {(int)parameter.Attributes} {Marshalling(parameter)}")
                    .Append(Operand(parameter.Constant))
            ),
        ];

    private IEnumerable<string> Body(MethodBody body)
    {
        yield return $"{body.InitLocals}";
        foreach (var variable in body.Variables)
            yield return names.Of(variable.VariableType);
        foreach (var handler in body.ExceptionHandlers)
        {
            Instruction?[] bounds =
            [
                handler.TryStart,
                handler.TryEnd,
                handler.FilterStart,
                handler.HandlerStart,
                handler.HandlerEnd,
            ];
            yield return $"{handler.HandlerType} {Operand(handler.CatchType)} {string.Join(',', bounds.Select(Operand))}";
        }

        foreach (var instruction in body.Instructions)
        {
            yield return instruction.OpCode.Name;
            yield return Operand(instruction.Operand);
        }
    }

    private string Operand(object? operand) =>
        operand switch
        {
            null => "",
            string literal => root is null ? literal : literal.Replace(root, "", StringComparison.Ordinal),
            Instruction target => $"{target.Offset}",
            Instruction[] targets => string.Join(',', targets.Select(target => target.Offset)),
            MemberReference member => names.Of(member),
            CallSite site => names.Of(site),
            VariableDefinition variable => $"{variable.Index}",
            ParameterDefinition parameter => $"{parameter.Index}",
            _ => Convert.ToString(operand, CultureInfo.InvariantCulture) ?? "",
        };

    private IEnumerable<string> Field(FieldDefinition field) =>
        [
            $"{names.Of(field)} {(int)field.Attributes} {field.Offset} {Marshalling(field)}",
            Operand(field.Constant),
            Convert.ToHexString(field.InitialValue),
            .. Attributes(field),
        ];

    /// <summary>What decides an object's size, which method a virtual call finds, and what a serializer sees.</summary>
    private IEnumerable<string> Shape(TypeDefinition type) =>
        [
            $"{(int)type.Attributes} {type.ClassSize} {type.PackingSize} {Operand(type.BaseType)}",
            .. type.Interfaces.Select(each => names.Of(each.InterfaceType)),
            .. Attributes(type),
            .. Generics(type),
            .. type.Fields.Where(field => !field.IsStatic || type.IsEnum).SelectMany(Field),
            .. type
                .Properties.Where(property => property.HasThis || property.HasCustomAttributes)
                .SelectMany(property => Attributes(property).Append(Accessors(property))),
            .. type.Events.SelectMany(each => Attributes(each).Append(each.Name)),
            .. type
                .Methods.Where(method => method.IsVirtual || method.HasOverrides || method is { Name: ".cctor" })
                .Select(Slot)
                .Order(StringComparer.Ordinal),
        ];

    private string Accessors(PropertyDefinition property) =>
        $"{property.Name} {names.Of(property.PropertyType)} "
        + $"{(int?)property.GetMethod?.Attributes} {(int?)property.SetMethod?.Attributes}";

    private string Slot(MethodDefinition method) =>
        $"{names.KeyOf(method)} {(int)method.Attributes} {string.Join(',', method.Overrides.Select(Operand))}";
}
