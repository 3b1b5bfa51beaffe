using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// Reads BenchmarkDotNet's attributes by name, so that any version of that package will do and none is needed here.
/// </summary>
internal static class BenchmarkAttributes
{
    private static readonly HashSet<string> Understood =
    [
        "Benchmark",
        "Params",
        "ParamsSource",
        "ParamsAllValues",
        "Arguments",
        "ArgumentsSource",
        "BenchmarkCategory",
        "GlobalSetup",
        "GlobalCleanup",
        "IterationSetup",
        "IterationCleanup",
        "GenericTypeArguments",
    ];

    /// <summary>The attributes that add a job or a filter derive from these.</summary>
    private static readonly HashSet<string> ConfigKinds =
    [
        "Config",
        "JobConfigBase",
        "JobMutatorConfigBase",
        "FilterConfigBase",
    ];

    /// <summary>A quick look that spares other suites the search, which every worker would pay for.</summary>
    public static bool MayBeIn(Assembly assembly) =>
        Array.Exists(assembly.GetReferencedAssemblies(), name =>
            name.Name?.StartsWith("BenchmarkDotNet", StringComparison.Ordinal) == true
        ) || Discovery.TypesOf(assembly, []).Any(type => type.Name == "BenchmarkAttribute");

    /// <summary>
    /// The attributes of one kind, or of a kind derived from it. Only these are constructed: others may start whole
    /// jobs.
    /// </summary>
    public static IReadOnlyList<object> Named(ICustomAttributeProvider owner, string name) =>
        [
            .. TypesOn(owner)
                .Where(type => KindOf(type) == name)
                .Distinct()
                .SelectMany(type =>
                    (
                        owner is MemberInfo member
                            ? Attribute.GetCustomAttributes(member, type, inherit: true)
                            : owner.GetCustomAttributes(type, inherit: false)
                    ).Where(attribute => attribute.GetType() == type)
                ),
        ];

    public static T? Get<T>(object attribute, string property) =>
        attribute.GetType().GetProperty(property)?.GetValue(attribute) is T value ? value : default;

    /// <summary>
    /// A generic class with each set of type arguments that it names. Any other class, or one whose arguments do not
    /// fit, as it is.
    /// </summary>
    public static IReadOnlyList<Type> Variants(Type type)
    {
        try
        {
            return type.IsGenericTypeDefinition && Named(type, "GenericTypeArguments") is { Count: > 0 } sets
                ? [.. sets.Select(set => type.MakeGenericType(Get<Type[]>(set, "GenericTypeArguments") ?? []))]
                : [type];
        }
        catch (Exception error) when (error is ArgumentException or IOException or TypeLoadException)
        {
            return [type];
        }
    }

    /// <summary>The names of BenchmarkDotNet's attributes on a member whose meaning is not known here.</summary>
    public static IEnumerable<string> Unknown(ICustomAttributeProvider owner) =>
        TypesOn(owner)
            .Where(type => IsTheirs(type) && ConfigSourceOf(type) is null && !Understood.Contains(KindOf(type) ?? ""))
            .Select(Bare);

    /// <summary>
    /// BenchmarkDotNet's assembly, for each attribute of a member that may add a job or a filter. Its diagnosers,
    /// columns and exporters only change its own output.
    /// </summary>
    public static IEnumerable<Assembly> ConfigLibraries(ICustomAttributeProvider owner) =>
        TypesOn(owner).Where(MayConfigure).Select(type => ConfigSourceOf(type)?.Assembly).OfType<Assembly>();

    private static bool MayConfigure(Type attribute) =>
        !IsInTheirNamespace(attribute) || Members.Lineage(attribute).Any(level => ConfigKinds.Contains(Bare(level)));

    private static Type? ConfigSourceOf(Type attribute) =>
        attribute.GetInterface("BenchmarkDotNet.Configs.IConfigSource");

    private static bool IsInTheirNamespace(Type type) =>
        type.Namespace?.StartsWith("BenchmarkDotNet.", StringComparison.Ordinal) == true;

    private static IEnumerable<Type> TypesOn(ICustomAttributeProvider owner) =>
        owner switch
        {
            Assembly assembly => assembly.CustomAttributes.Select(data => data.AttributeType),
            Type type => Members
                .Lineage(type)
                .SelectMany(level => level.CustomAttributes)
                .Select(data => data.AttributeType),
            MethodInfo method when method.GetBaseDefinition() is var first && first != method => method
                .CustomAttributes.Concat(first.CustomAttributes)
                .Select(data => data.AttributeType),
            _ => ((MemberInfo)owner).CustomAttributes.Select(data => data.AttributeType),
        };

    private static string? KindOf(Type attribute) =>
        Members.Lineage(attribute).LastOrDefault(level => level.Namespace == "BenchmarkDotNet.Attributes") is { } theirs
            ? Bare(theirs)
            : null;

    private static bool IsTheirs(Type attribute) =>
        Members.Lineage(attribute).Concat(attribute.GetInterfaces()).Any(IsInTheirNamespace);

    private static string Bare(Type attribute) =>
        attribute.Name.EndsWith(nameof(Attribute), StringComparison.Ordinal)
            ? attribute.Name[..^nameof(Attribute).Length]
            : attribute.Name;
}
