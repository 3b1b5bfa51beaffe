namespace PerfCI.Runner;

/// <summary>
/// The user's own folder for builds that are kept and for work in progress. Anything in it may be deleted between runs.
/// </summary>
internal static class CacheFolder
{
    public const string Variable = "PERFCI_CACHE";

    private static readonly Lazy<string> Root = new(Find);

    public static string Of(string purpose) => Directory.CreateDirectory(Path.Combine(Root.Value, purpose)).FullName;

    private static string Find()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen)
            return Usable(chosen)
                ?? throw new PerfCIException($"{Variable}: {chosen} cannot be written. Name a folder that can.");

        var caches =
            OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } standard ? standard
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        // A container's user may have no home. A fixed name among everyone's temporary files could be someone else's.
        return (Path.IsPathRooted(caches) ? Usable(Path.Combine(caches, "perfci")) : null) ?? ForThisRun();
    }

    private static string ForThisRun()
    {
        var folder = Directory.CreateTempSubdirectory("perfci-").FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Paths.TryDeleteFolder(folder);
        return folder;
    }

    private static string? Usable(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return Path.GetFullPath(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
