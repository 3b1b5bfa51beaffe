using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PerfCI.Reach;

/// <summary>Turns the types of one module into parts.</summary>
/// <param name="powers">Of the code that it calls.</param>
/// <param name="blocks">Those of the whole build, to which it adds.</param>
/// <param name="root">The folder that it was built in.</param>
internal sealed class PartReader(Powers powers, List<Block> blocks, string? root)
{
    // Stands before a type's key for all that reflection finds from it: its members' types, and theirs.
    private const string Reflected = "reflected ";

    private readonly MemberNames names = new();

    public Fingerprints Fingerprints => field ??= new(names, root);

    public IEnumerable<Part> Read(ModuleDefinition module) =>
        module
            .GetTypes()
            .SelectMany(type =>
                type.Methods.Select(OfMethod)
                    .Concat(type.Fields.Where(field => field.IsStatic).Select(OfField))
                    .Concat([OfType(type), OfReflected(type)])
            );

    /// <summary>The named types in a type, such as List, Row and Int32 in <c>List&lt;(Row, int)[]&gt;</c>.</summary>
    private static IEnumerable<TypeReference> Named(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => generic.GenericArguments.SelectMany(Named).Append(generic.ElementType),
            FunctionPointerType pointer => SignatureOf(pointer).SelectMany(Named),
            TypeSpecification wrapper => Named(wrapper.ElementType),
            _ => [type],
        };

    private static IEnumerable<TypeReference> SignatureOf(IMethodSignature method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<TypeReference> ParentsOf(TypeDefinition type) =>
        type.Interfaces.Select(each => each.InterfaceType).Append(type.BaseType);

    private static IEnumerable<TypeReference> HeldBy(TypeDefinition type) =>
        type.Fields.Where(field => !field.IsStatic).Select(field => field.FieldType);

    private static HashSet<Instruction?> LeadersOf(MethodBody body)
    {
        HashSet<Instruction?> leaders = [body.Instructions.FirstOrDefault()];
        foreach (var handler in body.ExceptionHandlers)
            leaders.UnionWith([handler.FilterStart, handler.HandlerStart]);
        foreach (var instruction in body.Instructions)
        {
            if (instruction.Operand is Instruction target)
                leaders.UnionWith([target, instruction.Next]);
            else if (instruction.Operand is Instruction[] targets)
                leaders.UnionWith([.. targets, instruction.Next]);
        }

        return leaders;
    }

    private Part New(IMemberDefinition member) =>
        new(names.KeyOf((MemberReference)member), member, Fingerprints.Of(member));

    private IEnumerable<string> Keys(params IEnumerable<TypeReference?> types) =>
        types.SelectMany(Named).Select(names.Of);

    private IEnumerable<string> ReflectedKeys(params IEnumerable<TypeReference?> types) =>
        Keys(types).Select(key => Reflected + key);

    private Part OfField(FieldDefinition field)
    {
        var part = New(field);
        part.Uses.UnionWith(Keys(field.FieldType));
        return part;
    }

    private Part OfType(TypeDefinition type)
    {
        var part = New(type);
        part.Uses.UnionWith(Keys(ParentsOf(type).Concat(HeldBy(type).Where(held => held.IsValueType))));
        part.Exposes.UnionWith(Keys(HeldBy(type)));
        part.Exposes.UnionWith(
            type.Methods.Where(method => method.IsVirtual || method.HasOverrides || method.Name == ".cctor")
                .Select(names.KeyOf)
        );
        return part;
    }

    private Part OfReflected(TypeDefinition type)
    {
        var part = new Part(Reflected + names.Of(type), type, fingerprint: "");
        var shown = type.Properties.Select(property => property.PropertyType);
        part.Uses.Add(names.Of(type));
        part.Uses.UnionWith(ReflectedKeys([.. ParentsOf(type), .. HeldBy(type), .. shown]));
        part.Exposes.UnionWith(type.Methods.Where(method => method.IsSpecialName).Select(names.KeyOf));
        return part;
    }

    private Part OfMethod(MethodDefinition method)
    {
        var part = New(method);
        part.Uses.UnionWith(Keys(SignatureOf(method).Append(method.DeclaringType)));
        if (!method.HasBody)
            return part;

        var body = method.Body;
        part.Uses.UnionWith(Keys(body.Variables.Select(variable => variable.VariableType)));
        part.Uses.UnionWith(Keys(body.ExceptionHandlers.Select(handler => handler.CatchType)));
        var leaders = LeadersOf(body);
        foreach (var (index, instruction) in body.Instructions.Index())
        {
            if (leaders.Contains(instruction))
            {
                part.Blocks.Add(new(part, blocks.Count, index));
                blocks.Add(part.Blocks[^1]);
            }

            Follow(instruction, part.Blocks[^1]);
        }

        return part;
    }

    private void Follow(Instruction instruction, Block block)
    {
        var part = block.Method;
        switch (instruction.Operand)
        {
            case Instruction target:
                block.EndsLoop = target.Offset <= instruction.Offset;
                break;
            case TypeReference type:
                part.Uses.UnionWith(instruction.OpCode.Code == Code.Ldtoken ? ReflectedKeys(type) : Keys(type));
                break;
            case FieldReference field:
                part.Uses.UnionWith(Keys(field.DeclaringType, field.FieldType).Append(names.KeyOf(field)));
                break;
            case CallSite site:
                part.Uses.UnionWith(Keys(SignatureOf(site)));
                break;
            case MethodReference callee:
                part.Calls.Add(names.KeyOf(callee));
                part.Uses.UnionWith(Keys(SignatureOf(callee).Append(callee.DeclaringType)));

                // As in Serialize<Order>, a type argument is how a type is handed to reflection.
                if (callee is GenericInstanceMethod generic)
                    part.Uses.UnionWith(ReflectedKeys(generic.GenericArguments));
                if (instruction.OpCode.FlowControl == FlowControl.Call || powers.Of(callee) != Power.None)
                {
                    block.Calls.Add((callee, powers.Of(callee)));
                    block.Power |= block.Calls[^1].Power;
                }

                break;
        }
    }
}
