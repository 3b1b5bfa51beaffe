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

    /// <summary>
    /// The files that a glob matches. Any other path stands for itself, as does a glob that matches nothing, since the
    /// change may have deleted its files.
    /// </summary>
    public static IReadOnlyList<string> Expand(string path)
    {
        var parts = path.Split('/', '\\');
        var firstWild = Array.FindIndex(parts, part => part.Contains('*'));
        if (firstWild < 0 || Path.Exists(path))
            return [path];

        var folder = Path.GetFullPath(firstWild == 0 ? "." : string.Join('/', parts[..firstWild]) + "/");
        if (!Directory.Exists(folder) || parts.Skip(firstWild).Contains(".."))
            return [path];
        return SourceTree.Files(folder, string.Join('/', parts[firstWild..])) is [_, ..] files ? files : [path];
    }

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
