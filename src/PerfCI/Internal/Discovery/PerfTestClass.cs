using System.Reflection;

namespace PerfCI.Internal;

/// <summary>A class with <see cref="PerfTestAttribute"/> methods.</summary>
internal sealed class PerfTestClass(Type type, IReadOnlyList<MethodInfo> methods, SharedFixtureCatalog fixtures)
    : ITestClass
{
    private readonly Dictionary<ParameterValue[], ClassPlan> plans = [];
    private readonly Hooks once = new(Marked<ClassSetupAttribute>(methods), Marked<ClassTeardownAttribute>(methods));
    private readonly Hooks call = new(Marked<SetupAttribute>(methods), Marked<TeardownAttribute>(methods));
    private IReadOnlyList<SharedFixturePlan>? sharedFixtures;

    // An abstract class's instance tests belong to its subclasses, and a static test to the class that declares it.
    public IReadOnlyList<MethodInfo> TestMethods { get; } =
        Marked<PerfTestAttribute>(methods)
            .FindAll(method => method.IsStatic ? method.DeclaringType == type : !type.IsAbstract);

    public IReadOnlyList<ParameterValue[]> ReadParameters()
    {
        var members = Members
            .Variables(type)
            .Where(member => DeclaredValues.AreIn(Attribute.GetCustomAttributes(member)))
            .ToList();
        Validity.OfClass(type, [.. TestMethods, .. once.All, .. call.All, .. members]);
        Validity.OfHooks(once.All.Concat(call.All));
        sharedFixtures = fixtures.For(type);
        return Combine(
            type,
            [
                .. members.Select(member =>
                    DeclaredValues.Read(type, ParameterSlot.Of(member), Attribute.GetCustomAttributes(member))
                ),
            ]
        );
    }

    public TestMethod Read(MethodInfo method)
    {
        var arguments = method.GetParameters();
        var own = Attribute.GetCustomAttributes(method);
        if (arguments.Length != 1 && DeclaredValues.AreIn(own))
            throw new InvalidTestException(
                "Values on a method are for its only argument. Put [Params] or [ParamsFrom] on each argument."
            );
        if (once.All.Concat(call.All).Contains(method))
            throw new InvalidTestException("It is marked both as a test and as set-up or teardown.");

        var values = arguments.Select(argument =>
            DeclaredValues.Read(type, ParameterSlot.Of(argument), [.. Attribute.GetCustomAttributes(argument), .. own])
        );
        var tags = type.GetCustomAttributes<TagAttribute>()
            .Concat(own.OfType<TagAttribute>())
            .SelectMany(tag => tag.Tags)
            .Distinct()
            .ToList();
        if (tags.Any(string.IsNullOrWhiteSpace))
            throw new InvalidTestException("One of its tags is empty.");
        return new(method, Combine(method, [.. values]), tags, own.OfType<PerfTestAttribute>().First().Reference)
        {
            Settings = Settings(method),
        };
    }

    public ClassPlan PlanFor(MethodInfo method, ParameterValue[] values) =>
        plans.TryGetValue(values, out var plan)
            ? plan
            : plans[values] = new(type, values, once, call, sharedFixtures ?? []);

    private static List<MethodInfo> Marked<TAttribute>(IReadOnlyList<MethodInfo> methods) =>
        [.. methods.Where(method => method.IsDefined(typeof(TAttribute), inherit: true))];

    private static IReadOnlyList<ParameterValue[]> Combine(
        MemberInfo owner,
        IReadOnlyList<IReadOnlyList<ParameterValue>> parameters
    ) =>
        owner.IsDefined(typeof(SideBySideAttribute), inherit: true)
            ? Combinations.SideBySide(parameters)
            : Combinations.Every(parameters);

    private ExperimentSettings Settings(MethodInfo method)
    {
        var settings = new ExperimentSettings();
        foreach (
            var attribute in Members
                .Lineage(type)
                .Select(level => level.GetCustomAttribute<ExperimentAttribute>(inherit: false))
                .Append(method.GetCustomAttribute<ExperimentAttribute>())
                .OfType<ExperimentAttribute>()
        )
        {
            settings = attribute.Fault is { } fault
                ? throw new InvalidTestException(fault)
                : attribute.Settings.Over(settings);
        }

        return settings.MinSamples > settings.MaxSamples
            ? throw new InvalidTestException(
                $"[Experiment] sets MinSamples to {settings.MinSamples}, above MaxSamples of {settings.MaxSamples}."
            )
            : settings;
    }
}
