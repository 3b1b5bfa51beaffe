using System.IO.Enumeration;

namespace PerfCI.Runner;

/// <summary>The files below a folder at one moment, to tell what a build made there.</summary>
internal sealed class FolderState(string folder)
{
    private static readonly EnumerationOptions Everything = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = FileAttributes.ReparsePoint,
    };

    private readonly HashSet<Stamp> stamps = [.. StampsIn(folder)];

    /// <summary>Full paths, apart from links and git's own files.</summary>
    public static IEnumerable<string> FilesIn(string folder) => StampsIn(folder).Select(stamp => stamp.Path);

    /// <summary>The files that were made or written since.</summary>
    public IEnumerable<string> Written() => StampsIn(folder).Except(stamps).Select(stamp => stamp.Path);

    private static FileSystemEnumerable<Stamp> StampsIn(string folder) =>
        new(folder, (ref entry) => new(entry.ToFullPath(), entry.Length, entry.LastWriteTimeUtc), Everything)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => entry.FileName is not ".git",
        };

    private readonly record struct Stamp(string Path, long Length, DateTimeOffset Written);
}
