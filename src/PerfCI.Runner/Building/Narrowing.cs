using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using NuGet.Frameworks;

namespace PerfCI.Runner;

/// <summary>
/// Keeps a build to the frameworks that it needs. A restore takes in every framework of every project, so a pack,
/// package or workload that only another framework needs would stop it.
/// </summary>
internal static class Narrowing
{
    /// <summary>
    /// The file that Suite.props imports. It also writes the lock files that the narrowed projects need.
    /// </summary>
    public static XElement For(IEnumerable<PlannedSuite> suites, ProjectGraph graph)
    {
        var needed = new NeededFrameworks(graph);
        foreach (var suite in suites)
        {
            if (graph[suite.Source.Path] is { } project && suite.Framework is { } framework)
                needed.Add(project, framework);
        }

        return new("Project", needed.Narrowed.Select(entry => Settings(entry.Project, entry.Frameworks)));
    }

    private static XElement Settings(InspectedProject project, IReadOnlyList<ProjectFramework> frameworks)
    {
        // A folder of its own, as the user's restore must go on serving their builds and their editor.
        var folder = Path.Combine(project.RestoreFolder, "perfci") + Path.DirectorySeparatorChar;
        var lockFile = Path.Combine(folder, "packages.lock.json");
        CopyLockFile(project, frameworks, lockFile);
        var names = frameworks.Select(framework => MsBuild.Escape(framework.Name)).Order(StringComparer.Ordinal);
        return new(
            "PropertyGroup",
            new XAttribute("Condition", $"'$(MSBuildProjectFullPath)' == '{MsBuild.Escape(project.Path)}'"),
            new XElement("_PerfCINeeded", string.Join(';', names)),
            new XElement("_PerfCILockFile", MsBuild.Escape(lockFile)),
            new XElement("MSBuildProjectExtensionsPath", MsBuild.Escape(folder))
        );
    }

    // NuGet refuses, or rewrites, a lock file that has more frameworks than the project.
    private static void CopyLockFile(InspectedProject project, IReadOnlyList<ProjectFramework> frameworks, string copy)
    {
        if (Array.Find(LockFilesOf(project), File.Exists) is not { } original)
        {
            if (File.Exists(copy))
                File.Delete(copy);
            return;
        }

        var text = Narrowed(original, frameworks);
        if (!File.Exists(copy) || File.ReadAllText(copy) != text)
            WholeFile.Write(copy, text);
    }

    private static string[] LockFilesOf(InspectedProject project)
    {
        var name = Path.GetFileNameWithoutExtension(project.Path).Replace(' ', '_');
        return project.LockFile is { } named
            ? [named]
            :
            [
                Paths.Resolve($"packages.{name}.lock.json", project.Path),
                Paths.Resolve("packages.lock.json", project.Path),
            ];
    }

    private static string Narrowed(string lockFile, IReadOnlyList<ProjectFramework> frameworks)
    {
        try
        {
            var locked = JsonSerializer.Deserialize<JsonObject>(File.ReadAllText(lockFile), TolerantJson.Options) ?? [];
            var sections = locked["dependencies"] as JsonObject ?? [];
            foreach (var key in sections.Select(section => section.Key).Where(key => !IsNeeded(key)).ToList())
                sections.Remove(key);
            return locked.ToString();
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{lockFile} cannot be read as a lock file: {error.Message}", error);
        }

        // A key is a framework, and may go on with "/" and a runtime identifier.
        bool IsNeeded(string key)
        {
            var name = key.Split('/')[0];
            return frameworks.Any(framework =>
                framework.Name == name || framework.Identity == NuGetFramework.Parse(name)
            );
        }
    }
}
