namespace PerfCI.Runner;

/// <summary>A folder that goes when it is disposed or, if its process is killed, when the next one is made.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    // MSBuild's wildcards pass over folders whose names start with a dot.
    public const string Prefix = ".perfci-";
    private const string Pointer = ".perfci-elsewhere";

    // Keeps a name within the 255 characters that file systems allow.
    private const int MostPadding = 200;

    private readonly FolderLock claim;

    private TemporaryFolder(FolderLock claim, string path) => (this.claim, Path) = (claim, path);

    public string Path { get; }

    /// <summary>The length of the path of a folder that is made in a parent and not padded.</summary>
    public static int LengthIn(string parent) => parent.Length + 1 + Prefix.Length + Paths.DigestLength;

    /// <param name="parent">Where to make it. The cache stands in for none, and for one that cannot be written.</param>
    /// <param name="leastLength">In a parent, the name is padded until the whole path is this long.</param>
    public static TemporaryFolder Create(string? parent = null, int leastLength = 0)
    {
        while (true)
        {
            if (TryCreate(Paths.Digest(Guid.NewGuid().ToString()), parent, leastLength) is { } folder)
                return folder;
        }
    }

    /// <summary>An empty folder whose path is the same whenever the digest is. Null while another holds it.</summary>
    public static TemporaryFolder? TryCreate(string digest, string? parent, int leastLength = 0)
    {
        RemoveAbandoned();
        if (FolderLock.TryTake(System.IO.Path.Combine(CacheFolder.Of("work"), digest)) is not { } claim)
            return null;
        if (Directory.Exists(claim.Folder))
        {
            // What a killed run left here could not be removed.
            claim.Dispose();
            return null;
        }

        Directory.CreateDirectory(claim.Folder);
        if (parent is null)
            return new(claim, claim.Folder);

        // The claim stays in the cache and says where the folder is, so that any later run finds what a killed one
        // left.
        var pointer = System.IO.Path.Combine(claim.Folder, Pointer);
        File.WriteAllText(pointer, parent);
        try
        {
            var padding = new string('_', Math.Clamp(leastLength - LengthIn(parent), 0, MostPadding));
            var path = System.IO.Path.Combine(parent, Prefix + digest + padding);
            return new(claim, Directory.CreateDirectory(path).FullName);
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

    private static bool RemoveElsewhere(string claimed)
    {
        var pointer = System.IO.Path.Combine(claimed, Pointer);
        if (!File.Exists(pointer) || File.ReadAllText(pointer) is var parent && !Directory.Exists(parent))
            return true;

        var names = Prefix + System.IO.Path.GetFileName(claimed) + "*";
        var hiddenToo = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        return Directory.GetDirectories(parent, names, hiddenToo).All(Paths.TryDeleteFolder);
    }
}
