using NuGet.Frameworks;

namespace PerfCI.Runner;

/// <summary>Works out which frameworks of which projects a build will ask for.</summary>
internal sealed class NeededFrameworks(ProjectGraph graph)
{
    private readonly Dictionary<InspectedProject, List<ProjectFramework>> needed = [];

    /// <summary>The projects that have frameworks to spare, each with those that are needed.</summary>
    public IEnumerable<(InspectedProject Project, IReadOnlyList<ProjectFramework> Frameworks)> Narrowed =>
        needed
            .Where(entry => entry.Value.Count < entry.Key.Frameworks.Count)
            .Select(entry => (entry.Key, (IReadOnlyList<ProjectFramework>)entry.Value));

    /// <summary>The framework that a consumer gets of a project. Null where NuGet finds none compatible.</summary>
    public static ProjectFramework? Nearest(InspectedProject project, ProjectFramework consumer) =>
        NuGetFrameworkUtility.GetNearest(project.Frameworks, consumer.Identity, framework => framework.Identity);

    public void Add(InspectedProject project, ProjectFramework framework)
    {
        needed.TryAdd(project, []);
        if (needed[project].Contains(framework))
            return;
        needed[project].Add(framework);
        AddReferences(framework, consumer: framework, []);
    }

    // A project gets what it references through others in the framework nearest its own, not in theirs. So a library
    // behind a netstandard one is built twice, and the suite runs the better of the two.
    private void AddReferences(ProjectFramework from, ProjectFramework consumer, HashSet<ProjectFramework> seen)
    {
        foreach (var reference in from.References)
        {
            if (graph[reference.Path] is not { } project)
                continue;

            foreach (var framework in Taken(reference, project, consumer).Where(seen.Add))
            {
                Add(project, framework);
                AddReferences(framework, consumer, seen);
            }
        }
    }

    private static IEnumerable<ProjectFramework> Taken(
        ProjectReference reference,
        InspectedProject project,
        ProjectFramework consumer
    )
    {
        var chosen = new[]
        {
            Nearest(project, consumer),
            project.Named(reference.Framework),
        }.OfType<ProjectFramework>();
        return reference.BuildsAll || !chosen.Any() ? project.Frameworks : chosen;
    }
}
