using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>The checkouts that the sides were built in, whose files a test can read.</summary>
/// <param name="Working">The user's own.</param>
/// <param name="Changed">What differs between the two sides', as git sees it.</param>
internal sealed record Trees(string Working, IReadOnlyList<ChangedFile> Changed)
{
    /// <param name="repository">Holds the commits.</param>
    /// <param name="earlier">The base's commit.</param>
    /// <param name="later">The candidate's, or null for the working tree.</param>
    public static Trees Of(Repository repository, string earlier, string? later = null)
    {
        string[] exactly = ["-z", "--no-renames", "--ignore-submodules=none"];
        var committed = Entries(
                repository.Git.Run(["diff", "--name-status", .. exactly, earlier, later ?? "HEAD", "--"])
            )
            .Chunk(2)
            .Select(entry => Of(status: entry[0], name: entry[1]));

        // Unlike diff, status leaves the user's index as it is. The branch's line keeps the first entry's blank.
        string[] status = ["status", "--porcelain", "--branch", "--untracked-files=all", .. exactly];
        var uncommitted = Entries(later is null ? repository.Git.Run(status) : "")
            .Skip(1)
            .Select(entry => Of(status: entry[..2], name: entry[3..]))
            .Where(file => !file.Name.Contains(TemporaryFolder.Prefix, StringComparison.Ordinal));
        return new(repository.Root, [.. committed.Union(uncommitted)]);
    }

    public string RootOf(BuiltSuite suite) => suite.Checkout ?? Working;

    private static ChangedFile Of(string status, string name) =>
        new(name, OnBothSides: status.Trim(' ', 'M', 'T') == "");

    private static string[] Entries(string listing) => listing.Split('\0', StringSplitOptions.RemoveEmptyEntries);
}
