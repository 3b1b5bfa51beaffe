namespace PerfCI.Formats;

/// <summary>A file to read, or "-" for standard input.</summary>
/// <param name="InFolder">
/// The folder that the user named, if the file was only found there. Such a file may be no result file at all.
/// </param>
public sealed record InputPath(string Path, string? InFolder = null);

/// <summary>Turns the files, folders and globs of a command line into a list of files, each once.</summary>
public static class InputPaths
{
    public const string StandardInput = "-";

    public static IReadOnlyList<InputPath> Expand(IEnumerable<string> arguments)
    {
        var paths = arguments
            .SelectMany(Matches)
            .SelectMany(path => Directory.Exists(path) ? FilesIn(path) : [new InputPath(path)])
            .ToList();
        return paths.Count == 1
            ? paths
            : OutputFiles.WithoutCopies([.. paths.DistinctBy(input => Path.GetFullPath(input.Path))]);
    }

    private static List<string> Matches(string argument)
    {
        if (argument == StandardInput || Path.Exists(argument))
            return [argument];
        if (!InputGlob.IsPattern(argument))
            throw new PerfCIException(
                argument.Length == 0
                    ? "The name of a result file is empty."
                    : $"{argument}: there is no such file or folder."
            );

        var matches = InputGlob.Matches(argument).Order(StringComparer.Ordinal).ToList();
        return matches.Count > 0 ? matches : throw new PerfCIException($"{argument}: no file matches this pattern.");
    }

    private static List<InputPath> FilesIn(string folder)
    {
        var files = Walk(folder).Select(file => new InputPath(file, folder)).ToList();
        return files.Count > 0 ? files : throw new PerfCIException($"{folder}: this folder holds no files.");
    }

    private static IEnumerable<string> Walk(string folder) =>
        Entries(folder)
            .SelectMany(entry =>
                IsRealFolder(entry) ? Walk(entry)
                : File.Exists(entry) ? [entry]
                : []
            );

    /// <summary>Without hidden entries, as in a shell.</summary>
    private static IEnumerable<string> Entries(string folder) =>
        !Directory.Exists(Path.Combine(folder, "."))
            ? []
            : Directory
                .EnumerateFileSystemEntries(Path.Combine(folder, "."))
                .Select(entry => Path.GetFileName(entry))
                .Where(name => !name.StartsWith('.'))
                .Order(StringComparer.Ordinal)
                .Select(name => Path.Combine(folder, name));

    // A link to a folder could lead in a circle.
    private static bool IsRealFolder(string path) => new DirectoryInfo(path) is { Exists: true, LinkTarget: null };
}
