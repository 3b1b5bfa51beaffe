using System.Text.RegularExpressions;

namespace PerfCI.Runner;

/// <summary>What marks a project as a suite before it is built, so that other projects are never restored.</summary>
internal static partial class SuiteSigns
{
    private static readonly string[] SourcePatterns = ["**/*.cs", "**/*.fs", "**/*.vb"];

    /// <summary>Whether it references PerfCI or BenchmarkDotNet, itself or through its projects.</summary>
    public static bool UsesTestApi(ProjectGraph graph, InspectedProject project) =>
        graph
            .Closure(project)
            .SelectMany(each => each.Frameworks)
            .SelectMany(framework => framework.Uses.Concat(framework.References.Select(reference => reference.Path)))
            .Any(IsTestApi);

    /// <summary>
    /// Whether its sources declare a test, or derive from a class of another project's file that does.
    /// </summary>
    public static bool ShowsTests(ProjectGraph graph, InspectedProject project)
    {
        var own = SourcesOf(project).ToList();
        if (own.Exists(DeclaresTests))
            return true;

        var referenced = graph.Closure(project).Skip(1).Where(each => UsesTestApi(graph, each));
        var withTests = referenced.SelectMany(SourcesOf).Where(DeclaresTests);
        var classes = withTests.SelectMany(source => Named(DeclaredClass(), source)).ToHashSet();
        return classes.Count > 0 && own.SelectMany(source => Named(BaseClass(), source)).Any(classes.Contains);
    }

    /// <summary>For a project that MSBuild cannot read. A broken suite must be an error, and not vanish.</summary>
    public static bool LooksLikeSuite(string project) =>
        ApiName().IsMatch(TextOf(project)) || SourcesIn(Paths.FolderOf(project)).Any(DeclaresTests);

    public static bool DeclaresTests(string source) => TestAttribute().IsMatch(TextOf(source));

    public static IReadOnlyList<string> SourcesIn(string folder) => SourceTree.Files(folder, SourcePatterns);

    /// <param name="reference">A package, an assembly's name or path, or a project's path.</param>
    public static bool IsTestApi(string reference)
    {
        var name = reference.Split(',')[0].Split('/', '\\')[^1];
        var isFile = Path.GetExtension(name) is ".dll" or ".csproj";
        return WholeApiName().IsMatch(isFile ? Path.GetFileNameWithoutExtension(name) : name);
    }

    private static IEnumerable<string> SourcesOf(InspectedProject project) =>
        SourcesIn(Paths.FolderOf(project.Path)).Union(project.Frameworks.SelectMany(framework => framework.Sources));

    private static IEnumerable<string> Named(Regex pattern, string source) =>
        pattern.Matches(TextOf(source)).Select(match => match.Groups[1].Value);

    private static string TextOf(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadAllText(file) : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{file} cannot be read: {error.Message}", error);
        }
    }

    [GeneratedRegex(@"\b(PerfCI|BenchmarkDotNet)\b", RegexOptions.IgnoreCase)]
    private static partial Regex ApiName();

    // BenchmarkDotNet's diagnosers bring the library with them.
    [GeneratedRegex(
        @"^(PerfCI(\.Runner|\.TestAdapter)?|BenchmarkDotNet(\.Annotations|\.Diagnostics\..+|\.TestAdapter)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WholeApiName();

    // In C#, F# or Visual Basic, alone or among other attributes.
    [GeneratedRegex(@"[\[<,;.]\s*(Benchmark|PerfTest)(Attribute)?\s*[\](,;>]")]
    private static partial Regex TestAttribute();

    [GeneratedRegex(@"\b(?:class|Class|record|type)\s+(\w+)")]
    private static partial Regex DeclaredClass();

    [GeneratedRegex(@"(?::|\binherit|\bInherits)\s*(?:\w+\.)*(\w+)")]
    private static partial Regex BaseClass();
}
