using System.IO.Enumeration;
using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace PerfCI.Formats;

/// <summary>Expands a pattern as a shell would: to files and folders, without hidden ones unless it names them.</summary>
internal static class InputGlob
{
    private static readonly bool IgnoresCase = !OperatingSystem.IsLinux();

    public static bool IsPattern(string text) => text.AsSpan().ContainsAny('*', '?');

    public static IEnumerable<string> Matches(string pattern)
    {
        var drive = Path.GetPathRoot(pattern) ?? "";
        var parts = pattern[drive.Length..].Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        var fixedParts = parts.TakeWhile(part => !IsPattern(part)).ToArray();
        var root = Path.Combine([drive, .. fixedParts]);
        string[] open = [.. parts[fixedParts.Length..].Where(part => part != ".")];
        if (open is ["**"])
            return Directory.Exists(Path.Combine(root, ".")) ? [Path.Combine(root, ".")] : [];
        if (open.Contains(".."))
            throw new PerfCIException($"{pattern}: a pattern can have .. only before its first * or ?.");

        // The library knows no "?", so it finds too much, and the system's own matcher has the last word.
        var matcher = new Matcher(IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
        matcher.AddInclude(string.Join('/', open.Select(WithoutQuestionMarks)));
        var exact = string.Join('/', open).Replace("**/", "*", StringComparison.Ordinal);
        return matcher
            .Execute(new Folder(new(Path.Combine(root, ".")), open))
            .Files.Where(match => FileSystemName.MatchesSimpleExpression(exact, match.Path, IgnoresCase))
            .Select(match => Path.Combine(root, match.Path.Replace('/', Path.DirectorySeparatorChar)));
    }

    private static string WithoutQuestionMarks(string part) =>
        part.Contains('?')
            ? "*" + string.Join('*', part.Split(['?', '*'], StringSplitOptions.RemoveEmptyEntries).Append(""))
            : part;

    /// <summary>A folder as the pattern sees it. The library matches only files, so each folder is offered as one too.</summary>
    private sealed class Folder(DirectoryInfo folder, string[] pattern) : DirectoryInfoWrapper(folder)
    {
        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            var here = new DirectoryInfo(FullName);
            foreach (var entry in here.Exists ? here.EnumerateFileSystemInfos() : [])
            {
                if (entry.Name.StartsWith('.') && !pattern.Contains(entry.Name))
                    continue;
                yield return new FileInfoWrapper(new(entry.FullName));
                // A link to a folder could lead "**" in a circle.
                if (entry is DirectoryInfo inner && (inner.LinkTarget is null || !pattern.Contains("**")))
                    yield return new Folder(inner, pattern);
            }
        }
    }
}
