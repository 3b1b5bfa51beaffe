using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PerfCI.Reach;

/// <param name="Name">Relative to its side's folder, with forward slashes.</param>
/// <param name="OnBothSides">If not, a listing of its folder differs too.</param>
internal sealed record ChangedFile(string Name, bool OnBothSides);

/// <summary>
/// Tells which of some files were opened, by whatever code or process. It asks Linux's inotify itself, because
/// FileSystemWatcher reports no opening and delivers late, while the kernel has queued an event when open returns.
/// </summary>
internal sealed class FileWatch : IDisposable
{
    // From <sys/inotify.h>.
    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;
    private const uint Opened = 0x20;
    private const uint Overflow = 0x4000;
    private const int EventSize = 16;

    private readonly SafeFileHandle queue = new(Init(NonBlocking | CloseOnExec), ownsHandle: true);
    private readonly Dictionary<int, string> names = [];
    private readonly byte[] events = new byte[1 << 16];

    /// <summary>Null where this system cannot tell.</summary>
    public static FileWatch? Start(IEnumerable<(string Folder, ChangedFile File)> files)
    {
        if (!OperatingSystem.IsLinux())
            return null;
        var watch = new FileWatch();
        if (!watch.queue.IsInvalid && files.All(each => watch.Add(each.Folder, each.File)))
            return watch;
        watch.Dispose();
        return null;
    }

    /// <summary>The names of those that were opened since this was last asked.</summary>
    public IReadOnlyList<string> Take()
    {
        HashSet<string> opened = [];
        for (nint length; (length = Read(queue, events, events.Length)) > 0; )
        {
            for (var at = 0; at < length; at += EventSize + BitConverter.ToInt32(events, at + 12))
            {
                // A folder is also told of the files in it, by name.
                var ofItself = BitConverter.ToInt32(events, at + 12) == 0;
                if ((BitConverter.ToUInt32(events, at + 4) & Overflow) != 0)
                    opened.UnionWith(names.Values);
                else if (ofItself && names.TryGetValue(BitConverter.ToInt32(events, at), out var name))
                    opened.Add(name);
            }
        }

        return [.. opened];
    }

    public void Dispose() => queue.Dispose();

    [DllImport("libc", EntryPoint = "inotify_init1")]
    private static extern int Init(int flags);

    [DllImport("libc", EntryPoint = "inotify_add_watch")]
    private static extern int AddWatch(SafeFileHandle queue, byte[] path, uint events);

    [DllImport("libc", EntryPoint = "read")]
    private static extern nint Read(SafeFileHandle queue, byte[] buffer, nint length);

    private bool Add(string folder, ChangedFile file)
    {
        var path = Path.GetFullPath(Path.Combine(folder, file.Name));
        var listing = Path.GetDirectoryName(path);
        while (listing is not null && !Directory.Exists(listing))
            listing = Path.GetDirectoryName(listing);

        // A folder stands for a submodule, any file of which may differ.
        var everything = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        var paths =
            Directory.Exists(path) ? Directory.EnumerateFileSystemEntries(path, "*", everything).Append(path)
            : File.Exists(path) ? [path]
            : [];
        if (!file.OnBothSides && listing is not null)
            paths = paths.Append(listing);
        return paths.ToList().TrueForAll(each => Add(each, file.Name));
    }

    private bool Add(string path, string name)
    {
        var number = AddWatch(queue, System.Text.Encoding.UTF8.GetBytes(path + '\0'), Opened);
        names.TryAdd(number, name);
        return number >= 0;
    }
}
