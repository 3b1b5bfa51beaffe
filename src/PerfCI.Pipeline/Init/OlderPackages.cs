using System.Text.RegularExpressions;

namespace PerfCI.Pipeline;

/// <summary>Clears the repository's own package folder of earlier versions. Old commits still have theirs.</summary>
internal static partial class OlderPackages
{
    /// <summary>Removes those that no file asks for, and returns their paths from the root. The others get a note.</summary>
    public static List<string> Remove(PackageSource source, RepositoryLayout repository, List<InitNote> notes)
    {
        var folder = repository.PathOf(PackageSource.OwnFolder);
        if (source.Location != PackageSource.OwnFolder || !Version.TryParse(source.Version, out var current))
            return [];

        var older = (Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
            .Order(StringComparer.Ordinal)
            .GroupBy(file => PackageName().Match(Path.GetFileName(file)).Groups["version"].Value)
            .Where(packages => Version.TryParse(packages.Key, out var version) && version < current);
        List<string> removed = [];
        foreach (var packages in older)
        {
            if (FilesNaming(packages.Key, repository) is not { } askers)
                continue;
            foreach (var package in packages.Where(package => !askers.Exists(file => MayNeed(file, package))))
            {
                File.Delete(package);
                removed.Add(repository.NameOf(package));
            }

            if (packages.Any(File.Exists))
                notes.Add(new InitNote.OlderVersionNamed(packages.Key, source.Version, askers));
        }

        return removed;
    }

    /// <summary>The files that name both PerfCI and the version. Null where git cannot tell.</summary>
    private static List<string>? FilesNaming(string version, RepositoryLayout repository)
    {
        const int NoMatch = 1;
        string[] search = ["grep", "-z", "--files-with-matches", "--untracked", "--ignore-case", "--fixed-strings"];
        var reply = new Git(repository.Root).Call([
            .. search,
            .. (string[])["--all-match", "-e", "perfci", "-e", version],
            .. (string[])["--", ":!*.md", ":!*.nupkg"],
        ]);
        return reply.ExitCode is 0 or NoMatch
            ? [.. reply.Text.Split('\0', StringSplitOptions.RemoveEmptyEntries)]
            : null;
    }

    // A project asks for libraries only. Any other file may be a job or a manifest, which asks for the tool.
    private static bool MayNeed(string file, string package) =>
        !ProjectFile().IsMatch(file)
        || !Path.GetFileName(package).StartsWith(PackageSource.ToolPrefix, StringComparison.Ordinal);

    [GeneratedRegex(@"^PerfCI(\.[A-Za-z][\w-]*)*\.(?<version>\d+\.\d+\.\d+)\.nupkg$")]
    private static partial Regex PackageName();

    [GeneratedRegex(@"(proj|\.props|\.targets|\.cs|packages\.lock\.json)$")]
    private static partial Regex ProjectFile();
}
