using System.Reflection;
using static PerfCI.Internal.BenchmarkAttributes;

namespace PerfCI.Internal;

/// <summary>
/// A class with BenchmarkDotNet's <c>[Benchmark]</c> methods, other than those that are PerfCI tests as well.
/// </summary>
internal sealed class BenchmarkClass(Type type, IReadOnlyList<MethodInfo> methods, IReadOnlyList<MethodInfo> taken)
    : ITestClass
{
    private static readonly string[] ParameterKinds = ["Params", "ParamsSource", "ParamsAllValues"];
    private static readonly string[] HookKinds = ["GlobalSetup", "GlobalCleanup", "IterationSetup", "IterationCleanup"];

    public IReadOnlyList<MethodInfo> TestMethods { get; } =
    [
        .. methods
            .Except(taken)
            .Where(method =>
                (method.IsStatic ? method.DeclaringType == type : !type.IsAbstract)
                && IsBenchmark(method)
                && !IsHidden(method, methods)
            ),
    ];

    public IReadOnlyList<ParameterValue[]> ReadParameters()
    {
        var variables = Members.Variables(type);
        var members = variables.Where(member => ParameterKinds.Any(kind => Named(member, kind).Count > 0)).ToList();
        var hooks = methods.Where(method => HookKinds.Any(kind => Named(method, kind).Count > 0)).ToList();
        Validity.OfClass(type, [.. TestMethods, .. hooks, .. members]);
        Validity.OfHooks(hooks);
        return Combinations.Every([.. members.Select(ValuesOf)]);
    }

    public TestMethod Read(MethodInfo method)
    {
        var benchmark = Named(method, "Benchmark")[0];
        var categories = new ICustomAttributeProvider[] { type.Assembly, type, method }
            .SelectMany(owner => Named(owner, "BenchmarkCategory"))
            .SelectMany(category => Get<string[]>(category, "Categories") ?? []);
        var operations = Get<int?>(benchmark, "OperationsPerInvoke") ?? 1;
        return new(method, ArgumentsOf(method), [.. categories.Distinct()], Get<bool>(benchmark, "Baseline"))
        {
            OperationsPerInvoke =
                operations >= 1
                    ? operations
                    : throw new InvalidTestException("OperationsPerInvoke must be at least 1."),
        };
    }

    // BenchmarkDotNet gives each benchmark an instance and a global set-up of its own, and classes rely on that.
    public ClassPlan PlanFor(MethodInfo method, ParameterValue[] values) =>
        new(
            type,
            values,
            new(Hook("GlobalSetup", method), Hook("GlobalCleanup", method)),
            new(Hook("IterationSetup", method), Hook("IterationCleanup", method)),
            []
        );

    private static bool IsBenchmark(MethodInfo method) => Named(method, "Benchmark").Count > 0;

    /// <summary>
    /// Whether a subclass has a <c>new</c> benchmark of the same signature, which a call would reach.
    /// </summary>
    private static bool IsHidden(MethodInfo method, IReadOnlyList<MethodInfo> all) =>
        all.Any(other =>
            other.Name == method.Name
            && other.DeclaringType!.IsSubclassOf(method.DeclaringType!)
            && ParameterTypes(other).SequenceEqual(ParameterTypes(method))
            && IsBenchmark(other)
        );

    private static IEnumerable<Type> ParameterTypes(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);

    /// <summary>
    /// The values need no names of their own in BenchmarkDotNet, so those that read alike are numbered.
    /// </summary>
    /// <param name="slots">The parameters.</param>
    /// <param name="rows">A value for each of them.</param>
    /// <param name="constants">How many of the rows stand in attributes. Members computed the rest.</param>
    private static List<ParameterValue[]> Rows(List<ParameterSlot> slots, IEnumerable<object?[]> rows, int constants)
    {
        Dictionary<string, int> seen = [];
        return
        [
            .. rows.Select(
                (row, index) =>
                {
                    if (row.Length != slots.Count)
                        throw new InvalidTestException(
                            $"The method takes {Units.Count(slots.Count, "argument")} but is given {row.Length}."
                        );
                    var values = slots
                        .Zip(row, (slot, value) =>
                            ParameterValue.Of(
                                slot,
                                ValueText.ForName(value) ?? TypeNames.Short(value!.GetType()),
                                value
                            )
                        )
                        .Select(value => value with { IsComputed = index >= constants })
                        .ToArray();
                    var text = ParameterValue.Suffix(values);
                    if ((seen[text] = seen.GetValueOrDefault(text) + 1) > 1)
                        values[^1] = values[^1] with { Text = $"{values[^1].Text}#{seen[text]}" };
                    return values;
                }
            ),
        ];
    }

    private IReadOnlyList<ParameterValue> ValuesOf(MemberInfo member)
    {
        var slot = ParameterSlot.Of(member);
        var values =
            Named(member, "Params") is [var constants, ..] ? Get<object?[]>(constants, "Values")
            : Named(member, "ParamsSource") is [var source, ..]
                ? Computed(source).Select(item => Row(item, [slot]).FirstOrDefault()).ToList()
            : slot.AllValues();
        var constantRows = Named(member, "ParamsSource").Count > 0 ? 0 : int.MaxValue;
        return values is { Count: > 0 }
            ? [.. Rows([slot], values.Select(value => new[] { value }), constantRows).Select(row => row[0])]
            : throw new InvalidTestException($"The parameter {slot.Name} has no values.");
    }

    private List<ParameterValue[]> ArgumentsOf(MethodInfo method)
    {
        var slots = method.GetParameters().Select(ParameterSlot.Of).ToList();
        if (slots.Count == 0)
            return
            [
                [],
            ];

        var constants = Named(method, "Arguments")
            .Select(arguments => Get<object?[]>(arguments, "Values") ?? [null])
            .ToList();
        var computed = Named(method, "ArgumentsSource").SelectMany(Computed).Select(item => Row(item, slots));
        return Rows(slots, constants.Concat(computed), constants.Count) is { Count: > 0 } rows
            ? rows
            : throw new InvalidTestException("The method takes arguments but has no [Arguments] or [ArgumentsSource].");
    }

    /// <summary>An array of objects is a row of arguments, unless it is itself the only argument.</summary>
    private static object?[] Row(object? item, List<ParameterSlot> slots) =>
        item is object?[] row
        && (slots.Count > 1 || !slots[0].Takes(item) || (row.Length == 1 && slots[0].Type == typeof(object)))
            ? row
            : [item];

    private IReadOnlyList<object?> Computed(object source) =>
        ValueSource.Read(Get<Type>(source, "Type") ?? type, Get<string>(source, "Name") ?? "");

    /// <summary>
    /// One that names the benchmark as its target replaces one that names none, and a subclass's replaces its base's.
    /// </summary>
    private List<MethodInfo> Hook(string kind, MethodInfo benchmark)
    {
        var hooks = methods
            .SelectMany(method =>
                Named(method, kind).Select(hook => (Method: method, Targets: Get<string[]>(hook, "Targets") ?? []))
            )
            .ToList();
        var chosen = hooks.FindLast(hook => hook.Targets.Contains(benchmark.Name)).Method
            ?? hooks.FindLast(hook => hook.Targets.Length == 0).Method;
        return chosen is null ? [] : [chosen];
    }
}
