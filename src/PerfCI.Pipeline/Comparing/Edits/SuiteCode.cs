using Mono.Cecil;
using PerfCI.Reach;

namespace PerfCI.Pipeline;

/// <summary>Reads a suite's assembly, to tell which of its code each test can run.</summary>
internal sealed class SuiteCode : IDisposable
{
    private static readonly string[] TestAttributes = [nameof(PerfTestAttribute), "BenchmarkAttribute"];

    private readonly Dictionary<IMemberDefinition, CodeUnit> units = [];
    private readonly Dictionary<(string Class, string Method), TestCode?> tests = [];
    private readonly ModuleDefinition module;
    private readonly List<TypeDefinition> types;
    private readonly ILookup<string, TypeDefinition> typesByName;
    private readonly MemberNames names = new();
    private readonly Fingerprints fingerprints;
    private readonly IReadOnlySet<string> projects;

    /// <param name="assembly">The suite.</param>
    /// <param name="root">The folder of the repository or checkout that it was built in.</param>
    /// <param name="projects">The assembly names of the repository's other projects.</param>
    public SuiteCode(string assembly, string root, IReadOnlySet<string> projects)
    {
        (fingerprints, this.projects) = (new(names, root), projects);
        module = ModuleDefinition.ReadModule(assembly, new() { InMemory = true });
        types = [.. module.GetTypes().Where(type => !CodeUnit.IsGenerated(type))];
        typesByName = types.ToLookup(Bare);
    }

    /// <summary>Every unit, by its key.</summary>
    public ILookup<string, string> All =>
        field ??= types.SelectMany(WithMethods).Select(UnitOf).ToLookup(unit => unit.Key, unit => unit.Text);

    /// <summary>What neither a test nor Main is seen to reach. Reflection may, from any test.</summary>
    public IReadOnlyList<(string Key, string Text)> Unreached => field ??= FindUnreached();

    /// <summary>Null where the assembly has no such class, or the class has no such method.</summary>
    public TestCode? Of(TestInfo test)
    {
        var name = (Class: test.Class.Split('<')[0], test.Method);
        if (!tests.TryGetValue(name, out var code))
            tests[name] = code = Read(name.Class, name.Method);
        return code;
    }

    public void Dispose() => module.Dispose();

    private static string Bare(TypeDefinition type) => type.Name.Split('`')[0];

    private static string FullName(TypeDefinition type) =>
        type.DeclaringType is { } outer ? $"{FullName(outer)}.{Bare(type)}"
        : type.Namespace.Length > 0 ? $"{type.Namespace}.{Bare(type)}"
        : Bare(type);

    private static bool IsTest(MethodDefinition method) =>
        method.CustomAttributes.Any(attribute => TestAttributes.Contains(attribute.AttributeType.Name));

    private static List<TypeDefinition> Lineage(TypeDefinition type) =>
        type.BaseType?.GetElementType() is TypeDefinition parent ? [type, .. Lineage(parent)] : [type];

    private static IEnumerable<IMemberDefinition> WithMethods(TypeDefinition type) =>
        [type, .. type.Methods.Where(method => !CodeUnit.IsGenerated(method))];

    // What a test framework calls around any test of the class.
    private static bool IsLifecycle(MethodDefinition method) =>
        !IsTest(method)
        && !CodeUnit.IsGenerated(method)
        && (method.IsConstructor || method.IsVirtual || method.CustomAttributes.Any(MayBeHook));

    // Suites often hold unit tests too, whose attributes come from other libraries.
    private static bool MayBeHook(CustomAttribute attribute) =>
        attribute.AttributeType is TypeDefinition
        || attribute.AttributeType.Namespace.Split('.')[0] is nameof(PerfCI) or "BenchmarkDotNet";

    private TestCode? Read(string className, string methodName)
    {
        var lineage = types.Where(type => FullName(type) == className).SelectMany(Lineage).ToList();
        var members = lineage.SelectMany(type => type.Methods).ToList();
        var methods = members.FindAll(method => method.Name == methodName);
        if (methods.Count == 0)
            return null;

        var timed = Reach(methods, lineage);
        var lifecycle = members.Where(IsLifecycle).Concat<IMemberDefinition>(lineage);
        var all = Reach([.. methods, .. lifecycle, .. ModuleInitializers()], lineage);

        // A class's fields change with any of its tests, and those that this one uses are in its methods' text.
        var code = all.Except(lineage).ToLookup(IsSurelyTest, member => (UnitOf(member).Key, UnitOf(member).Text));
        var settings = lineage.Select(type => (type.FullName, SettingsOf(type)));
        return new(
            code[true].Concat(settings).ToHashSet(),
            code[false].ToHashSet(),
            UseProject(all),
            UseProject(timed)
        );

        bool IsSurelyTest(IMemberDefinition member) =>
            member is MethodDefinition method
            && lineage.Contains(method.DeclaringType)
            && (
                methods.Contains(method)
                || method.IsConstructor
                || !timed.Contains(method)
                || UseProject(Reach([method], lineage))
            );
    }

    private static string SettingsOf(TypeDefinition type) =>
        string.Concat(CodeUnit.AttributesOf(type).Select(each => each.AttributeType.Name + CodeUnit.ArgumentsOf(each)));

    private IEnumerable<IMemberDefinition> ModuleInitializers() =>
        module.Types.Where(type => type.Name == "<Module>").SelectMany(type => type.Methods);

    private bool UseProject(IEnumerable<IMemberDefinition> members) =>
        members.Any(member => UnitOf(member).Assemblies.Overlaps(projects));

    /// <param name="roots">Where to start.</param>
    /// <param name="lineage">
    /// The test's class and its bases. To name one of them does not run their other tests.
    /// </param>
    private HashSet<IMemberDefinition> Reach(IEnumerable<IMemberDefinition> roots, List<TypeDefinition> lineage)
    {
        HashSet<IMemberDefinition> reached = [.. roots];
        var waiting = new Queue<IMemberDefinition>(reached);
        while (waiting.TryDequeue(out var member))
        {
            foreach (var next in Successors(member, lineage).Where(reached.Add))
                waiting.Enqueue(next);
        }

        return reached;
    }

    private IEnumerable<IMemberDefinition> Successors(IMemberDefinition member, List<TypeDefinition> lineage)
    {
        var unit = UnitOf(member);
        var named = unit.Words.SelectMany(word => typesByName[word]);
        var whole = unit.Types.Concat(named).Except(lineage).SelectMany(WithMethods);
        var sourcesAndOverrides = lineage
            .SelectMany(type => type.Methods)
            .Where(method =>
                unit.Words.Contains(method.IsGetter ? method.Name["get_".Length..] : method.Name)
                    ? !IsTest(method)
                    : method.IsVirtual && unit.Calls.Any(called => called.IsVirtual && called.Name == method.Name)
            );
        return whole.Concat(unit.Calls).Concat(sourcesAndOverrides);
    }

    private List<(string Key, string Text)> FindUnreached()
    {
        var testClasses = types.Where(type => Lineage(type).Exists(each => each.Methods.Any(IsTest)));
        IMemberDefinition[] main = module.EntryPoint is { } entry ? [entry, entry.DeclaringType] : [];
        var reached = Reach([.. testClasses.SelectMany(Lineage).SelectMany(WithMethods), .. main], []);
        return [.. types.SelectMany(WithMethods).Except(reached).Select(UnitOf).Select(unit => (unit.Key, unit.Text))];
    }

    private CodeUnit UnitOf(IMemberDefinition member)
    {
        if (!units.TryGetValue(member, out var unit))
            units[member] = unit = new(member, names, fingerprints);
        return unit;
    }
}
