namespace PerfCI.Runner;

/// <summary>
/// A claim on a folder, as a locked file beside it. The system drops the claim when its process dies, however that
/// happens.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private const string Suffix = ".lock";

    private readonly FileStream file;

    private FolderLock(string folder, FileStream file) => (Folder, this.file) = (folder, file);

    public string Folder { get; }

    /// <summary>Null where another holds the folder.</summary>
    public static FolderLock? TryTake(string folder)
    {
        try
        {
            var file = new FileStream(folder + Suffix, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0);
            var now = DateTime.UtcNow;
            File.SetLastWriteTimeUtc(file.SafeFileHandle, now);
            // The last holder may have deleted the file between our opening and locking it.
            if (File.GetLastWriteTimeUtc(folder + Suffix) == File.GetLastWriteTimeUtc(file.SafeFileHandle))
                return new(folder, file);
            file.Dispose();
            return null;
        }
        catch (IOException) when (File.Exists(folder + Suffix))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException($"{Path.GetDirectoryName(folder)} cannot be written: {error.Message}", error);
        }
    }

    public static async Task<FolderLock> TakeAsync(string folder, CancellationToken stopping)
    {
        while (true)
        {
            if (TryTake(folder) is { } taken)
                return taken;
            await Task.Delay(100, stopping);
        }
    }

    /// <summary>
    /// Removes the folders named by a digest that nobody holds, except for the most recently used and any that
    /// <paramref name="prepare"/> turns down.
    /// </summary>
    public static void Sweep(string parent, int keep, Func<string, bool>? prepare = null)
    {
        // A build that outlived its killed run can make a folder again after its lock file is gone.
        var folders = new DirectoryInfo(parent)
            .GetFiles("*" + Suffix)
            .OrderByDescending(file => file.LastWriteTimeUtc)
            .Skip(keep)
            .Select(file => file.FullName[..^Suffix.Length]);
        var unclaimed = Directory.GetDirectories(parent).Where(folder => !File.Exists(folder + Suffix));
        foreach (var old in folders.Concat(unclaimed).Where(IsOurs))
        {
            try
            {
                using var abandoned = TryTake(old);
                if (abandoned is not null && prepare?.Invoke(abandoned.Folder) != false)
                    abandoned.Remove();
            }
            catch (PerfCIException)
            {
                // It is another user's, or was removed meanwhile.
            }
        }
    }

    /// <summary>
    /// Deletes the folder and gives it up. What cannot be deleted now keeps its lock file, for a later sweep.
    /// </summary>
    public void Remove()
    {
        var gone = Paths.TryDeleteFolder(Folder);
        try
        {
            // Windows cannot delete an open file; elsewhere, closing first would let another take the lock that is
            // about to go.
            if (OperatingSystem.IsWindows())
                file.Dispose();
            if (gone)
                File.Delete(Folder + Suffix);
        }
        catch (IOException)
        {
            // Another has taken it.
        }
        finally
        {
            file.Dispose();
        }
    }

    public void Dispose() => file.Dispose();

    // The user may point the cache at a folder that holds other things.
    private static bool IsOurs(string folder) =>
        Path.GetFileName(folder) is { Length: Paths.DigestLength } name && name.All(char.IsAsciiHexDigitLower);
}
