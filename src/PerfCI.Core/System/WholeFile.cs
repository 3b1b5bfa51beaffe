using System.Text;

namespace PerfCI.Core;

/// <summary>Writes files that appear whole or not at all, even if the process is killed.</summary>
public static class WholeFile
{
    private const string DraftSuffix = ".perfci-draft";

    // Windows deletes an open file only if its writer allows it; elsewhere only None takes a lock.
    private static readonly FileShare WhileWriting = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1.5);
    private static readonly HashSet<string> OpenDrafts = [];

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
        var draft = DraftIn(folder);
        lock (OpenDrafts)
            OpenDrafts.Add(draft);
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, WhileWriting, 1 << 16))
                write(stream);
            Replace(draft, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PerfCIException(
                $"{path} cannot be written: {error.Message.Replace(draft, path, StringComparison.Ordinal)}",
                error
            );
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
            lock (OpenDrafts)
                OpenDrafts.Remove(draft);
        }
    }

    /// <summary>Throws unless a file can be written in the folder.</summary>
    public static void Probe(string folder)
    {
        using var draft = new FileStream(
            DraftIn(folder),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose
        );
        draft.WriteByte(0);
    }

    /// <summary>Removes this process's drafts, as it is about to be ended.</summary>
    public static void RemoveOpenDrafts()
    {
        lock (OpenDrafts)
        {
            foreach (var draft in OpenDrafts.Where(File.Exists))
                File.Delete(draft);
        }
    }

    /// <summary>
    /// Removes the drafts that killed processes left in a folder. A draft that is being written is locked, and stays.
    /// </summary>
    public static void RemoveAbandonedDrafts(string folder)
    {
        // Between closing a draft and moving it, its writer holds no lock.
        var settled = DateTime.UtcNow.AddSeconds(-2);
        foreach (
            var draft in Directory
                .EnumerateFiles(folder, "*" + DraftSuffix)
                .Where(draft => File.GetLastWriteTimeUtc(draft) < settled)
        )
        {
            try
            {
                new FileStream(
                    draft,
                    FileMode.Open,
                    FileAccess.Write,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                ).Dispose();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Its writer is alive, or it is someone else's.
            }
        }
    }

    // Windows replaces no file that is open, and virus scanners and indexers open each new one for a moment.
    private static void Replace(string draft, string path)
    {
        for (var pause = TimeSpan.FromMilliseconds(10); ; pause *= 2)
        {
            try
            {
                File.Move(draft, path, overwrite: true);
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (!OperatingSystem.IsWindows() || pause > LongestPause)
                    throw;
                Thread.Sleep(pause);
            }
        }
    }

    private static string DraftIn(string folder) => Path.Combine(folder, $".{Path.GetRandomFileName()}{DraftSuffix}");
}
