using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>
/// Calls a method a given number of times between two readings of the clock. The call goes through a pointer, so the
/// JIT can neither inline the method nor drop the work behind its result, and the method is recompiled by tiers as in
/// production.
/// </summary>
internal sealed class TightLoop
{
    private readonly Loop loop;
    private readonly object? target;
    private readonly object?[] arguments;
    private readonly nint entry;

    public TightLoop(object? target, MethodInfo method, object?[] arguments)
    {
        this.target = target;
        this.arguments = [.. arguments];
        entry = method.MethodHandle.GetFunctionPointer();
        loop = Emit(method);

        // Text becomes characters once, as each run would otherwise allocate them.
        var parameters = method.GetParameters();
        for (var index = 0; index < parameters.Length; index++)
        {
            if (arguments[index] is string text && TypeOf(parameters[index].ParameterType).IsByRefLike)
                this.arguments[index] = text.ToCharArray();
        }

        Run(0);
    }

    private delegate long Loop(object? target, object?[] arguments, nint entry, long calls);

    private delegate Span<byte> ToSpan(object? value);

    private delegate ReadOnlySpan<byte> ToReadOnlySpan(object? value);

    /// <summary>A loop around a method that does nothing.</summary>
    public static TightLoop Idle => field ??= new(null, new Action(Nothing).Method, []);

    /// <summary>Returns the ticks that the calls took.</summary>
    public long Run(long calls) => loop(target, arguments, entry, calls);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Nothing() { }

    private static Loop Emit(MethodInfo method)
    {
        var loop = new DynamicMethod(
            nameof(TightLoop),
            typeof(long),
            [typeof(object), typeof(object[]), typeof(nint), typeof(long)],
            typeof(TightLoop).Module,
            skipVisibility: true
        );
        var il = loop.GetILGenerator();
        var now = new Func<long>(Clock.Now).Method;
        var parameters = Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);
        var locals = new LocalBuilder[parameters.Length];
        for (var index = 0; index < parameters.Length; index++)
            locals[index] = Unpack(il, index, parameters[index]);

        var (start, call, check) = (il.DeclareLocal(typeof(long)), il.DefineLabel(), il.DefineLabel());
        il.Emit(OpCodes.Call, now);
        il.Emit(OpCodes.Stloc, start);
        il.Emit(OpCodes.Br, check);

        il.MarkLabel(call);
        if (!method.IsStatic)
            il.Emit(OpCodes.Ldarg_0);
        for (var index = 0; index < parameters.Length; index++)
            il.Emit(parameters[index].IsByRef ? OpCodes.Ldloca : OpCodes.Ldloc, locals[index]);
        il.Emit(OpCodes.Ldarg_2);
        il.EmitCalli(OpCodes.Calli, method.CallingConvention, method.ReturnType, parameters, null);
        if (Completion.For(method.ReturnType) is { } finish)
            il.Emit(OpCodes.Call, finish);
        else if (method.ReturnType != typeof(void))
            il.Emit(OpCodes.Pop);

        il.MarkLabel(check);
        il.Emit(OpCodes.Ldarg_3);
        il.Emit(OpCodes.Ldc_I8, 1L);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Starg_S, (byte)3);
        il.Emit(OpCodes.Ldc_I8, 0L);
        il.Emit(OpCodes.Bge, call);

        il.Emit(OpCodes.Call, now);
        il.Emit(OpCodes.Ldloc, start);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Ret);
        return loop.CreateDelegate<Loop>();
    }

    /// <summary>
    /// Moves an argument into a local. A span cannot be boxed, so it arrives as an array.
    /// </summary>
    private static LocalBuilder Unpack(ILGenerator il, int index, Type parameter)
    {
        var type = TypeOf(parameter);
        var local = il.DeclareLocal(type);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, index);
        il.Emit(OpCodes.Ldelem_Ref);
        if (type is { IsByRefLike: true, GenericTypeArguments: [var element] })
            il.Emit(OpCodes.Call, SpanMaker(type).GetGenericMethodDefinition().MakeGenericMethod(element));
        else
            il.Emit(OpCodes.Unbox_Any, type);
        il.Emit(OpCodes.Stloc, local);
        return local;
    }

    private static Type TypeOf(Type parameter) =>
        parameter.IsByRef ? parameter.GetElementType() ?? parameter : parameter;

    private static MethodInfo SpanMaker(Type span) =>
        span.GetGenericTypeDefinition() == typeof(Span<>)
            ? new ToSpan(AsSpan<byte>).Method
            : new ToReadOnlySpan(AsReadOnlySpan<byte>).Method;

    private static Span<T> AsSpan<T>(object? value) => (T[]?)value;

    private static ReadOnlySpan<T> AsReadOnlySpan<T>(object? value) => (T[]?)value;
}
