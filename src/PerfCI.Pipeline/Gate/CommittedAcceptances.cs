using System.Globalization;
using PerfCI.Analysis;

namespace PerfCI.Pipeline;

/// <summary>
/// The folder of acceptances in the repository. Each excuses only a build whose baseline does not contain it yet.
/// </summary>
internal static class CommittedAcceptances
{
    public const string FolderName = "perfci-accepted";

    private const int LongestName = 44;

    private static string Root => WorkingCopy.RootOf(Environment.CurrentDirectory) ?? Environment.CurrentDirectory;

    private static string Folder => Path.GetRelativePath(".", Path.Combine(Root, FolderName));

    public static IReadOnlyList<CommittedAcceptance> All() => [.. Files().Select(AcceptanceFile.Read)];

    /// <summary>Those that the base commit of a paired comparison does not hold.</summary>
    public static IReadOnlyList<CommittedAcceptance> NotIn(string baseCommit) => AddedSince(baseCommit) ?? [];

    /// <summary>Those that no build of the baseline has used up.</summary>
    public static IReadOnlyList<CommittedAcceptance> NotIn(Timeline baseline) =>
        [
            .. All()
                .Where(committed =>
                    !baseline.Acceptances.Any(stored =>
                        (stored.Test, stored.Time) == (committed.Test, committed.Time)
                        && baseline.Builds is [.., var newest]
                        && stored.Since <= newest.Time
                    )
                ),
        ];

    /// <summary>Those that a build did not contain: by its commit where git knows it, else by its time.</summary>
    public static IReadOnlyList<CommittedAcceptance> NewerThan(Build build) =>
        (build.Commit is { } commit ? AddedSince(commit) : null)
        ?? [.. All().Where(accepted => accepted.Time.AddSeconds(1) > build.Time)];

    /// <summary>A file for each, so that two pull requests never conflict. Returns its path.</summary>
    public static string Add(CommittedAcceptance accepted)
    {
        var words = string.Concat(accepted.Test.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var name = string.Join('-', words);

        // Long names differ at their ends.
        var time = accepted.Time.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        var stem = Path.Combine(
            Folder,
            $"{time}-{name[Math.Max(0, name.Length - LongestName)..].TrimStart('-')}".TrimEnd('-')
        );
        var path = $"{stem}.json";
        for (var copy = 2; File.Exists(path); copy++)
            path = $"{stem}-{copy}.json";
        AcceptanceFile.Write(path, accepted);
        return path;
    }

    // Going by the name alone means that editing an old file does not arm it again.
    private static List<CommittedAcceptance>? AddedSince(string commit)
    {
        if (Files() is not [_, ..] files)
            return [];
        var held = new Git(Root)
            .Ask("ls-tree", "-z", "--name-only", "--end-of-options", commit, $"{FolderName}/")
            ?.Split('\0')
            .Select(Path.GetFileName)
            .ToHashSet();
        return held is null
            ? null
            : [.. files.Where(file => !held.Contains(Path.GetFileName(file))).Select(AcceptanceFile.Read)];
    }

    private static string[] Files() =>
        Directory.Exists(Folder) ? [.. Directory.GetFiles(Folder, "*.json").Order(StringComparer.Ordinal)] : [];
}
