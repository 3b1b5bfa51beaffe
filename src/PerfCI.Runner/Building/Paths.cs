using System.Security.Cryptography;
using System.Text;

namespace PerfCI.Runner;

/// <summary>Small jobs on paths and folders that building needs.</summary>
internal static class Paths
{
    public const int DigestLength = 16;

    /// <summary>Tells paths apart as the system's usual file system does.</summary>
    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string FolderOf(string file) => Path.GetDirectoryName(file) ?? file;

    /// <summary>The nearest file of this name in the folder or above it.</summary>
    public static string? Above(string? folder, string name) =>
        folder is null ? null
        : File.Exists(Path.Combine(folder, name)) ? Path.Combine(folder, name)
        : Above(Path.GetDirectoryName(folder), name);

    /// <summary>The full form of a path that is written in a file, with either kind of slash.</summary>
    public static string Resolve(string path, string writtenIn) =>
        Path.GetFullPath(Path.Combine(writtenIn, "..", path.Replace('\\', '/')));

    /// <summary>The path relative to the folder, or null where it lies outside.</summary>
    public static string? Below(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != ".."
            ? relative
            : null;

    /// <summary>A short file name that stands for the texts.</summary>
    public static string Digest(params IEnumerable<string> texts) =>
        Hex(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', texts))))[..DigestLength];

    /// <summary>Stands for a file's content; empty where there is no such file.</summary>
    public static string ContentDigest(string file)
    {
        if (!File.Exists(file))
            return "";
        using var content = File.OpenRead(file);
        return Hex(SHA256.HashData(content));
    }

    public static string Hex(byte[] hash) => Convert.ToHexString(hash).ToLowerInvariant();

    /// <summary>Copies a file over any other, and makes the folders that it needs.</summary>
    public static void CopyFile(string from, string to)
    {
        Directory.CreateDirectory(FolderOf(to));
        // A link would lead the copy to some other file. Windows deletes none that is read-only.
        if (OperatingSystem.IsWindows() && File.Exists(to))
            File.SetAttributes(to, FileAttributes.Normal);
        File.Delete(to);
        File.Copy(from, to);
    }

    public static void CopyFolder(string from, string to)
    {
        var entries = new DirectoryInfo(from).GetFileSystemInfos();
        Directory.CreateDirectory(to);
        foreach (var entry in entries)
        {
            var copy = Path.Combine(to, entry.Name);
            if (entry is FileInfo file)
                file.CopyTo(copy);
            else if (entry.LinkTarget is not null)
                Directory.CreateSymbolicLink(copy, Path.GetFullPath(entry.LinkTarget, from));
            else
                CopyFolder(entry.FullName, copy);
        }
    }

    /// <summary>Returns whether the folder is gone.</summary>
    public static bool TryDeleteFolder(string folder)
    {
        try
        {
            // git makes its objects read-only, which stops their removal on Windows.
            if (OperatingSystem.IsWindows())
            {
                foreach (
                    var file in Directory.EnumerateFiles(
                        folder,
                        "*",
                        new EnumerationOptions
                        {
                            RecurseSubdirectories = true,
                            AttributesToSkip = FileAttributes.ReparsePoint,
                        }
                    )
                )
                    File.SetAttributes(file, FileAttributes.Normal);
            }

            Directory.Delete(folder, recursive: true);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !Directory.Exists(folder);
        }
    }
}
