namespace PerfCI.Runner;

/// <summary>A folder that goes when it is disposed or, if its process is killed, when the next one is made.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    // MSBuild's wildcards pass over folders whose names start with a dot.
    private const string Prefix = ".perfci-";
    private const string Pointer = ".perfci-elsewhere";

    private readonly FolderLock claim;

    private TemporaryFolder(FolderLock claim, string path) => (this.claim, Path) = (claim, path);

    public string Path { get; }

    /// <summary>
    /// All folders made in one parent have paths of the same length. The cache stands in for a parent that cannot be
    /// written.
    /// </summary>
    public static TemporaryFolder Create(string? parent = null)
    {
        var work = CacheFolder.Of("work");
        RemoveAbandoned();
        FolderLock? claim = null;
        while (claim is null)
            claim = FolderLock.TryTake(System.IO.Path.Combine(work, Paths.Digest(Guid.NewGuid().ToString())));
        Directory.CreateDirectory(claim.Folder);
        if (parent is null)
            return new(claim, claim.Folder);

        // The claim stays in the cache and says where the folder is, so that any later run finds what a killed one
        // left.
        var pointer = System.IO.Path.Combine(claim.Folder, Pointer);
        File.WriteAllText(pointer, parent);
        try
        {
            return new(claim, Directory.CreateDirectory(Elsewhere(parent, claim.Folder)).FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            File.Delete(pointer);
            return new(claim, claim.Folder);
        }
    }

    public static void RemoveAbandoned() => FolderLock.Sweep(CacheFolder.Of("work"), keep: 0, RemoveElsewhere);

    public void Dispose()
    {
        if (RemoveElsewhere(claim.Folder))
            claim.Remove();
        claim.Dispose();
    }

    private static string Elsewhere(string parent, string claimed) =>
        System.IO.Path.Combine(parent, Prefix + System.IO.Path.GetFileName(claimed));

    private static bool RemoveElsewhere(string claimed) =>
        System.IO.Path.Combine(claimed, Pointer) is var pointer
        && (!File.Exists(pointer) || Paths.TryDeleteFolder(Elsewhere(File.ReadAllText(pointer), claimed)));
}
