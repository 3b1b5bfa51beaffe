namespace PerfCI.Runner;

/// <summary>
/// Lends a checkout what git ignores in the working tree, such as downloaded data and local settings. Those belong to
/// the machine, so a test needs them on either side.
/// </summary>
internal static class IgnoredFiles
{
    // These hold the working tree's own code, or PerfCI's results.
    private static readonly string[] NeverLent = ["bin", "obj", "publish", "perfci-results", ".vs"];

    private static readonly string[] TooLargeToCopy = ["node_modules", "packages"];

    /// <summary>
    /// After the build, so that it compiles the commit alone. Nothing that the checkout has is replaced.
    /// </summary>
    public static void Lend(Repository repository, string checkout)
    {
        var listed = repository.Git.Ask("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
        foreach (var name in (listed ?? "").Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = name.TrimEnd('/').Split('/');
            if (!parts.Any(IsKeptBack))
                Lend(Path.Combine([repository.Root, .. parts]), Path.Combine([checkout, .. parts]));
        }
    }

    /// <summary>Whether a file or folder of this name is output, of a build or of PerfCI.</summary>
    public static bool IsKeptBack(string name) =>
        NeverLent.Contains(name, StringComparer.OrdinalIgnoreCase)
        || name.StartsWith(".perfci", StringComparison.Ordinal);

    private static void Lend(string original, string loan)
    {
        try
        {
            if (!Directory.Exists(original))
            {
                if (!Path.Exists(loan) && Directory.Exists(Paths.FolderOf(loan)))
                    LendFile(original, loan);
            }
            else if (!Path.Exists(loan) && !Directory.EnumerateDirectories(original).Select(NameOf).Any(IsKeptBack))
            {
                LendFolder(original, loan);
            }
            else if (new DirectoryInfo(loan).LinkTarget is null)
            {
                LendEntries(original, loan);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A test that needs it fails on that side, and says so.
        }
    }

    private static void LendEntries(string original, string loan)
    {
        Directory.CreateDirectory(loan);
        foreach (var name in Directory.GetFileSystemEntries(original).Select(NameOf).Where(name => !IsKeptBack(name)))
            Lend(Path.Combine(original, name), Path.Combine(loan, name));
    }

    // Windows lets few users make links.
    private static void LendFile(string original, string loan)
    {
        if (OperatingSystem.IsWindows())
            File.Copy(original, loan);
        else
            File.CreateSymbolicLink(loan, original);
    }

    private static void LendFolder(string original, string loan)
    {
        if (!Directory.Exists(Paths.FolderOf(loan)))
            return;
        if (!OperatingSystem.IsWindows())
            Directory.CreateSymbolicLink(loan, original);
        else if (!TooLargeToCopy.Contains(NameOf(original)))
            LendEntries(original, loan);
    }

    private static string NameOf(string path) => Path.GetFileName(path);
}
