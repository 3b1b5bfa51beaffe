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
        string[] diff = ["diff", "--name-status", "-z", "--no-renames", "--no-relative", "--ignore-submodules=none"];
        string[] commits = later is null ? [earlier] : [earlier, later];
        var tracked = Entries(repository.Git.Run([.. diff, .. commits, "--"]))
            .Chunk(2)
            .Select(entry => new ChangedFile(entry[1], OnBothSides: entry[0] is not ("A" or "D")));
        var untracked = Entries(later is null ? repository.Git.Run("ls-files", "-z", "-o", "--exclude-standard") : "")
            .Where(name => !name.Contains(TemporaryFolder.Prefix, StringComparison.Ordinal))
            .Select(name => new ChangedFile(name, OnBothSides: false));
        return new(repository.Root, [.. tracked, .. untracked]);
    }

    public string RootOf(BuiltSuite suite) => suite.Checkout ?? Working;

    private static string[] Entries(string listing) => listing.Split('\0', StringSplitOptions.RemoveEmptyEntries);
}
