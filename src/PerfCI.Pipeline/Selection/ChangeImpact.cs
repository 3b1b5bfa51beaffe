using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>
/// Tells whether a changed path can affect a suite. It goes by projects, as reflection hides what a single class uses,
/// and says yes when in doubt.
/// </summary>
internal static class ChangeImpact
{
    private static readonly string[] Documents = [".md", ".rst", ".adoc"];
    private static readonly string[] Imports = [".props", ".targets", ".projitems"];

    public static bool Affects(string path, BuiltSuite suite)
    {
        if (suite.Project is not { } project || TakesAssembliesOfUnknownSource(suite))
            return true;

        var changed = Path.GetFullPath(path.Replace('\\', '/'));
        var folders = suite.ReferencedProjects.Append(project).Select(Path.GetDirectoryName).OfType<string>();
        if (
            folders.Any(folder => Holds(folder, changed) || Holds(changed, folder))
            || suite.LinkedFiles.Any(file => Holds(changed, file))
        )
            return true;

        // A deleted file may have been linked by a wildcard, and any project may import a build file from any other.
        if ((suite.LinkedFiles.Count > 0 && !Path.Exists(changed)) || HasExtension(changed, Imports))
            return true;

        // What belongs to no project may be a build setting, or data that a test reads.
        return !HasExtension(changed, Documents) && !InProject(changed);
    }

    private static bool TakesAssembliesOfUnknownSource(BuiltSuite suite) =>
        suite
            .LocalReferences.Select(Path.GetFileNameWithoutExtension)
            .Except(suite.ReferencedProjects.Select(Path.GetFileNameWithoutExtension).Append(nameof(PerfCI)))
            .Any();

    private static bool InProject(string path)
    {
        for (var folder = path; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.??proj").Any())
                return true;
            if (Path.Exists(Path.Combine(folder, ".git")))
                break;
        }

        return false;
    }

    private static bool Holds(string folder, string path) => Paths.Below(folder, path) is not null;

    private static bool HasExtension(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
}
