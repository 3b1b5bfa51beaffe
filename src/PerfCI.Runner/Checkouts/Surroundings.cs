using System.Text.RegularExpressions;

namespace PerfCI.Runner;

/// <summary>
/// Tells whether a repository's builds depend on where it lies, so that a checkout of another commit must lie beside
/// it.
/// </summary>
internal static partial class Surroundings
{
    private static readonly string[] InheritedFiles =
    [
        "Directory.Build.props",
        "Directory.Build.targets",
        "Directory.Packages.props",
        "global.json",
    ];

    public static bool Matter(Repository repository) =>
        InheritsSettings(Path.GetDirectoryName(repository.Root))
        || repository
            .Git.Run("ls-files", "-z", "--", "*proj", "*.props", "*.targets")
            .Split('\0')
            .Select(file => Path.Combine(repository.Root, file))
            .Where(File.Exists)
            .Any(file => ReachesOutside(file, repository.Root));

    private static bool InheritsSettings(string? folder) =>
        folder is not null
        && (
            InheritedFiles.Any(name => File.Exists(Path.Combine(folder, name)))
            || InheritsSettings(Path.GetDirectoryName(folder))
        );

    private static bool ReachesOutside(string file, string root) =>
        RelativePath()
            .Matches(File.ReadAllText(file))
            .Select(match => Paths.Resolve(match.Value, file))
            .Any(path => Paths.Below(root, path) is null && Paths.Below(path, root) is null && Path.Exists(path));

    [GeneratedRegex("""\.\.[/\\][^"'<;*$\r\n]*""")]
    private static partial Regex RelativePath();
}
