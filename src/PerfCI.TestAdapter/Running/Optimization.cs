using System.Reflection;
using System.Text.Json.Nodes;

namespace PerfCI.TestAdapter;

/// <summary>Refuses to measure a suite if it, or one of its projects, was built for debugging.</summary>
internal static class Optimization
{
    public static void Require(Assembly suite)
    {
        var unoptimized = ProjectsOf(suite)
            .Where(Debuggable.IsUnoptimized)
            .Select(assembly => assembly.GetName().Name)
            .ToList();
        if (unoptimized.Count > 0)
        {
            throw new PerfCIException(
                $"{HostedSuite.MeasureVariable} needs an optimized build, which that of "
                    + $"{string.Join(", ", unoptimized)} is not. Use dotnet test --configuration Release."
            );
        }
    }

    /// <summary>The suite and its projects. How a package was built is not the user's choice.</summary>
    private static IEnumerable<Assembly> ProjectsOf(Assembly suite)
    {
        var path = Path.ChangeExtension(suite.Location, ".deps.json");
        var manifest = File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) : null;
        return (manifest?["targets"]?.AsObject() ?? [])
            .SelectMany(target => target.Value?.AsObject() ?? [])
            .Where(library => manifest?["libraries"]?[library.Key]?["type"]?.ToString() == "project")
            .SelectMany(library => library.Value?["runtime"]?.AsObject() ?? [])
            .Select(file => Path.Combine(Path.GetDirectoryName(path) ?? "", Path.GetFileName(file.Key)))
            .Where(File.Exists)
            .Select(Assembly.LoadFrom)
            .Prepend(suite)
            .Distinct();
    }
}
