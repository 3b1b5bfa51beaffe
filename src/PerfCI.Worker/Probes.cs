using System.IO.MemoryMappedFiles;

namespace PerfCI.Worker;

/// <summary>
/// The counters that a traced copy of a suite increments. They lie in a mapped file, which the runner reads between
/// steps. A worker that times a test never loads this class.
/// </summary>
public static class Probes
{
    internal const string FileName = ".perfci-counts";

    private static readonly MemoryMappedViewAccessor View = Map(Path.Combine(AppContext.BaseDirectory, FileName));

    /// <summary>The address of the first of the 64-bit counters.</summary>
    public static readonly nint Counts = View.SafeMemoryMappedViewHandle.DangerousGetHandle();

    internal static MemoryMappedViewAccessor Map(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        using var mapping = MemoryMappedFile.CreateFromFile(
            file,
            mapName: null,
            capacity: 0,
            MemoryMappedFileAccess.ReadWrite,
            HandleInheritability.None,
            leaveOpen: false
        );
        return mapping.CreateViewAccessor();
    }
}
