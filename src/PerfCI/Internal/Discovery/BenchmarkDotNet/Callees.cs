using System.Buffers.Binary;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>The methods that a method's code names, and the static constructors that it may set off.</summary>
internal static class Callees
{
    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<ushort, OperandType> Operands = typeof(OpCodes)
        .GetFields(BindingFlags.Public | BindingFlags.Static)
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => (ushort)code.Value, code => code.OperandType);

    public static IReadOnlyList<MethodBase> Of(MethodBase method)
    {
        List<MethodBase?> callees = [method.DeclaringType?.TypeInitializer];
        try
        {
            var machine = method.GetCustomAttribute<StateMachineAttribute>()?.StateMachineType;
            callees.Add(machine?.GetMethod("MoveNext", BindingFlags.Instance | BindingFlags.NonPublic));
            foreach (var token in MemberTokens(method.GetMethodBody()?.GetILAsByteArray() ?? []))
            {
                var member = Resolve(method, token);
                callees.Add(member as MethodBase ?? member?.DeclaringType?.TypeInitializer);
            }
        }
        catch (Exception error) when (IsUnloadable(error))
        {
            // Main may use what the tests do not need, and what is not here.
        }

        return [.. callees.OfType<MethodBase>()];
    }

    private static MemberInfo? Resolve(MethodBase method, int token)
    {
        try
        {
            // Generic code is left unresolved, so that the search never meets ever deeper instantiations.
            return method.Module.ResolveMember(token);
        }
        catch (Exception error) when (error is ArgumentException || IsUnloadable(error))
        {
            return null;
        }
    }

    private static bool IsUnloadable(Exception error) =>
        error is IOException or TypeLoadException or BadImageFormatException or MissingMemberException;

    private static IEnumerable<int> MemberTokens(byte[] code)
    {
        for (var at = 0; at < code.Length; )
        {
            var first = code[at++];
            var operand = Operands[first == TwoBytePrefix ? (ushort)((first << 8) | code[at++]) : first];
            if (operand is OperandType.InlineMethod or OperandType.InlineField)
                yield return NumberAt(code, at);
            at += SizeOf(operand, code, at);
        }
    }

    private static int NumberAt(byte[] code, int at) => BinaryPrimitives.ReadInt32LittleEndian(code.AsSpan(at));

    private static int SizeOf(OperandType operand, byte[] code, int at) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + (4 * NumberAt(code, at)),
            _ => 4,
        };
}
