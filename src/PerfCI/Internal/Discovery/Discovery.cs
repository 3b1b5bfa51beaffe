using System.Reflection;

namespace PerfCI.Internal;

/// <summary>Finds the tests of an assembly.</summary>
internal sealed class Discovery(DiscoveryOptions options, Func<MethodInfo, SourceLocation?> sourceOf)
{
    private readonly List<RunnableTest> tests = [];
    private readonly List<InvalidTest> invalid = [];
    private readonly List<string> warnings = [];
    private readonly SharedFixtureCatalog fixtures = new();
    private readonly Dictionary<Assembly, bool> mayHaveBenchmarks = [];
    private readonly SteadyNames steadyNames = new(options.EarlierValues);
    private readonly Omissions omissions = new();
    private bool hasBenchmarks;

    /// <summary>
    /// Looks at the whole assembly, or only at the named classes. Without sources, no symbols are read.
    /// </summary>
    public static Discovered Find(
        Assembly assembly,
        IReadOnlyCollection<string>? classes = null,
        bool sources = true
    ) => Find(assembly, new DiscoveryOptions { Sources = sources }, classes);

    public static Discovered Find(
        Assembly assembly,
        DiscoveryOptions options,
        IReadOnlyCollection<string>? classes = null
    )
    {
        List<string> unloadable = [];
        var found = Find(
            [
                .. TypesOf(assembly, unloadable)
                    .SelectMany(BenchmarkAttributes.Variants)
                    .Where(type => classes?.Contains(TypeNames.OfTestClass(type)) != false),
            ],
            options
        );
        return found with { LoadFailures = unloadable };
    }

    public static Discovered Find(IReadOnlyList<Type> types, bool sources = true) =>
        Find(types, new DiscoveryOptions { Sources = sources });

    public static Discovered Find(IReadOnlyList<Type> types, DiscoveryOptions options) =>
        options.Sources ? FindWithSources(types, options) : new Discovery(options, _ => null).Read(types);

    public static IReadOnlyList<Type> TypesOf(Assembly assembly, List<string> failures)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            var causes = partly.LoaderExceptions.Select(error => ExceptionText.FirstLine(error?.Message)).Distinct();
            failures.AddRange(causes);
            return [.. partly.Types.OfType<Type>()];
        }
    }

    // Apart from Find, so that a worker never loads the reader of symbols.
    private static Discovered FindWithSources(IReadOnlyList<Type> types, DiscoveryOptions options)
    {
        using var lines = new SourceLines();
        return new Discovery(options, lines.Of).Read(types);
    }

    private Discovered Read(IReadOnlyList<Type> types)
    {
        Invariantly.Run(() =>
        {
            foreach (
                var type in types
                    .SelectMany(BenchmarkAttributes.Variants)
                    .OrderBy(TypeNames.OfTestClass, StringComparer.Ordinal)
            )
                Try(TypeNames.OfTestClass(type), null, () => Add(type));
        });
        return Finish();
    }

    private void Add(Type type)
    {
        if (type.Name.StartsWith('<') || type.IsEnum)
            return;

        var methods = Members.Methods(type);
        var own = new PerfTestClass(type, methods, fixtures);
        ITestClass[] readings = Members.Lineage(type).Any(MayHaveBenchmarks)
            ? [own, new BenchmarkClass(type, methods, own.TestMethods)]
            : [own];

        // The instance tests of a generic base run in its subclasses, as those of an abstract one do.
        var withTests = readings.Where(reading => reading.TestMethods.Count > 0).ToList();
        var onlyInherited = withTests.SelectMany(reading => reading.TestMethods).All(method => !method.IsStatic);
        if (withTests.Count > 0 && type.IsGenericTypeDefinition && onlyInherited && HasSubclass(type))
            return;
        foreach (var reading in withTests)
            Try(TypeNames.OfTestClass(type), reading.TestMethods[0], () => Add(type, reading));

        if (withTests.Count == 0 && !type.IsAbstract && type.IsSubclassOf(typeof(PerfTestCase)) && !HasSubclass(type))
        {
            var place = methods.Select(sourceOf).FirstOrDefault(source => source is not null);
            invalid.Add(
                new(
                    TypeNames.OfTestClass(type),
                    "The class derives from PerfTestCase but has no [PerfTest] method. Mark its tests, "
                        + "or make it abstract.",
                    place
                )
            );
        }
    }

    private static bool HasSubclass(Type type) =>
        TypesOf(type.Assembly, []).Any(other => other.BaseType?.HasSameMetadataDefinitionAs(type) == true);

    private bool MayHaveBenchmarks(Type type) =>
        type.Assembly != typeof(object).Assembly
        && type != typeof(PerfTestCase)
        && (
            mayHaveBenchmarks.TryGetValue(type.Assembly, out var known)
                ? known
                : mayHaveBenchmarks[type.Assembly] = BenchmarkAttributes.MayBeIn(type.Assembly)
        );

    private void Add(Type type, ITestClass reading)
    {
        var rows = Steady(TypeNames.OfTestClass(type), reading.ReadParameters());
        List<TestMethod> methods = [];
        foreach (var method in reading.TestMethods)
        {
            Try($"{TypeNames.OfTestClass(type)}/{method.Name}", method, () =>
            {
                Validity.OfTest(method);
                var read = reading.Read(method);
                Combinations.Limit((double)rows.Count * read.Arguments.Count);
                methods.Add(
                    read with
                    {
                        Arguments = Steady($"{TypeNames.OfTestClass(type)}/{method}", read.Arguments),
                    }
                );
            });
        }

        if (Alternatives.Doubt(methods) is { } doubt)
            warnings.Add($"{TypeNames.OfTestClass(type)}: {doubt}");
        IReadOnlyList<RunnableTest> expanded = new Expansion(type, reading, sourceOf).Tests(rows, methods);
        if (reading is BenchmarkClass && options.Listing)
        {
            hasBenchmarks = true;
            expanded = new BenchmarkConfig(type, omissions).Apply(expanded);
        }

        tests.AddRange(methods.Exists(method => method.IsReference) ? Alternatives.Link(expanded, methods) : expanded);
    }

    private IReadOnlyList<ParameterValue[]> Steady(string owner, IReadOnlyList<ParameterValue[]> rows) =>
        options.Listing ? steadyNames.Of(owner, rows) : rows;

    private void Try(string name, MethodInfo? place, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error)
        {
            var reason =
                error is InvalidTestException ? error.Message : $"It cannot be read: {ExceptionText.Headline(error)}";
            invalid.Add(new(name, reason, place is null ? null : sourceOf(place)));
        }
    }

    private Discovered Finish()
    {
        HashSet<string> names = [];
        if (options.Listing && !tests.TrueForAll(test => names.Add(test.Info.Name)))
            RefuseRepeatedNames();
        return new(
            tests.Exists(test => test.Info.SharedFixtures.Count > 0) ? FixtureOrder.Apply(tests) : tests,
            invalid,
            warnings
        )
        {
            ComputedValues = steadyNames.Computed,
            Unhonoured = omissions.Unhonoured,
            LeftOut = omissions.LeftOut,
            HasBenchmarks = hasBenchmarks,
        };
    }

    private void RefuseRepeatedNames()
    {
        var byName = tests.ToLookup(test => test.Info.Name);
        invalid.AddRange(
            byName
                .Where(same => same.Count() > 1)
                .Select(same => new InvalidTest(
                    same.Key,
                    $"{same.Count()} tests have this name. Rename a method, remove the repeated value, "
                        + "or give the values names.",
                    same.Last().Info.Source,
                    Fatal: true
                ))
        );
        tests.RemoveAll(test => byName[test.Info.Name].Count() > 1);
    }
}
