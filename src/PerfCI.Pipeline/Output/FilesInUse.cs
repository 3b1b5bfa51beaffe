using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>The files that a command reads, by whatever path or link they are reached.</summary>
/// <param name="arguments">Files, folders and globs.</param>
internal sealed class FilesInUse(IEnumerable<string?> arguments)
{
    // Where case does not count, two spellings are one file. Elsewhere, taking them for one merely spares a file.
    private readonly HashSet<string> paths = arguments
        .OfType<string>()
        .SelectMany(Expand)
        .Select(input => Resolved(Path.GetFullPath(input.Path)))
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    public bool Contains(string path) => paths.Contains(Resolved(Path.GetFullPath(path)));

    public bool Overlaps(FilesInUse other) => paths.Overlaps(other.paths);

    /// <summary>Whether any of them lies in or below a folder.</summary>
    public bool AnyIn(string folder)
    {
        var inside =
            Path.TrimEndingDirectorySeparator(Resolved(Path.GetFullPath(folder))) + Path.DirectorySeparatorChar;
        return paths.Any(path => path.StartsWith(inside, StringComparison.OrdinalIgnoreCase));
    }

    private static IEnumerable<InputPath> Expand(string argument)
    {
        try
        {
            return InputPaths.Expand([argument]);
        }
        catch (PerfCIException)
        {
            // Reading will say what is wrong with it. Until then, all of a folder counts as read.
            var everything = new EnumerationOptions { RecurseSubdirectories = true };
            return Directory.Exists(argument)
                ? Directory.GetFiles(argument, "*", everything).Select(file => new InputPath(file))
                : [];
        }
    }

    private static string Resolved(string path, int linksLeft = 32)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        var folder = Resolved(parent, linksLeft);
        var own = Path.Combine(folder, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(own).LinkTarget is { } target
            ? Resolved(Path.GetFullPath(target, folder), linksLeft - 1)
            : own;
    }
}
