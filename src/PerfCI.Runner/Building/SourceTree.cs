using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace PerfCI.Runner;

/// <summary>Searches a folder's sources, and passes over build output, hidden folders and links to folders.</summary>
internal static class SourceTree
{
    private static readonly string[] NoSources = ["**/bin/**", "**/obj/**", "**/node_modules/**"];

    /// <summary>The full paths of the files that match any of the patterns, in order.</summary>
    public static IReadOnlyList<string> Files(string folder, params string[] patterns)
    {
        var matcher = new Matcher();
        matcher.AddIncludePatterns(patterns);
        matcher.AddExcludePatterns(NoSources);
        var matches = matcher.Execute(new VisibleFolder(new(folder))).Files;
        return [.. matches.Select(match => Path.GetFullPath(match.Path, folder)).Order(StringComparer.Ordinal)];
    }

    // The library's own folder follows links round in circles, and throws at a folder that it may not read.
    private sealed class VisibleFolder(DirectoryInfo folder) : DirectoryInfoWrapper(folder)
    {
        private readonly DirectoryInfo folder = folder;

        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            foreach (var entry in folder.EnumerateFileSystemInfos("*", new EnumerationOptions()))
            {
                if (entry is FileInfo file)
                    yield return new FileInfoWrapper(file);
                else if (entry is DirectoryInfo { LinkTarget: null, Name: not ['.', ..] } inner)
                    yield return new VisibleFolder(inner);
            }
        }
    }
}
