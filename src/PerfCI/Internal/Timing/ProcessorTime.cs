using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PerfCI.Internal;

/// <summary>
/// Asks the system how much processor time was used, and allocates nothing. .NET 8 has no such call of its own.
/// </summary>
internal static class ProcessorTime
{
    private const int Self = 0;
    private const int Children = -1;
    private const nint CurrentProcess = -1;

    /// <summary>The seconds of all threads of this process.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OfProcess()
    {
        if (!OperatingSystem.IsWindows())
            return OnUnix(Self) ?? 0;
        return GetProcessTimes(CurrentProcess, out _, out _, out var kernel, out var user) == 0
            ? 0
            : (double)(kernel + user) / TimeSpan.TicksPerSecond;
    }

    /// <summary>
    /// The seconds of the programs that this process has started and waited for, and of theirs. Null on Windows, which
    /// counts for a shell and not for what it starts.
    /// </summary>
    public static double? OfChildren() => OperatingSystem.IsWindows() ? null : OnUnix(Children);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double? OnUnix(int who)
    {
        if (GetResourceUsage(who, out var usage) != 0)
            return null;

        // On macOS, the microseconds fill only half of their word.
        var microseconds = unchecked((int)usage[1] + (int)usage[3]);
        return usage[0] + usage[2] + (microseconds / 1e6);
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int GetResourceUsage(int who, out ResourceUsage usage);

    [DllImport("kernel32")]
    private static extern int GetProcessTimes(
        nint process,
        out long start,
        out long end,
        out long kernel,
        out long user
    );

    /// <summary>struct rusage: two timevals, for user and system time, and fourteen counters.</summary>
    [InlineArray(18)]
    private struct ResourceUsage
    {
        private nint word;
    }
}
