using System.Runtime.InteropServices;

namespace PerfCI.Worker;

/// <summary>The processor time of the programs that this process has started and waited for, and of theirs.</summary>
internal static class ChildUsage
{
    private const int Children = -1;

    // struct rusage: two timevals, for user and system time, and fourteen counters.
    private const int Words = 18;

    /// <summary>Null on Windows, which counts for a shell and not for what it starts.</summary>
    public static double? Seconds()
    {
        var usage = new nint[Words];
        if (OperatingSystem.IsWindows() || ResourceUsage(Children, usage) != 0)
            return null;

        // On macOS, the microseconds fill only half of their word.
        var microseconds = unchecked((int)usage[1] + (int)usage[3]);
        return usage[0] + usage[2] + (microseconds / 1e6);
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int ResourceUsage(int who, [Out] nint[] usage);
}
