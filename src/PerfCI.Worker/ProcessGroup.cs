using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PerfCI.Worker;

/// <summary>
/// Keeps a worker and its descendants together, so that they end as one: a process group on Unix, a job on Windows.
/// </summary>
internal static class ProcessGroup
{
    private const int KillSignal = 9;
    private const int ExtendedLimitInformation = 9;
    private const long KillOnJobClose = 0x2000;

    /// <summary>It also keeps the terminal's Ctrl-C from the worker, where it would look like a test's crash.</summary>
    public static void Lead()
    {
        if (OperatingSystem.IsWindows())
            LeadJob();
        else
            _ = SetProcessGroup(0, 0);
    }

    public static void EndOwn()
    {
        End(Environment.ProcessId);
        Process.GetCurrentProcess().Kill();
    }

    /// <summary>Ends what is left of a worker's group. On Windows, the worker's own end does that.</summary>
    public static void End(int leader)
    {
        if (!OperatingSystem.IsWindows())
            _ = Kill(-leader, KillSignal);
    }

    private static void LeadJob()
    {
        Console.CancelKeyPress += (_, key) => key.Cancel = true;

        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION, whose flags follow two 64-bit limits. The job's only handle closes with
        // this process.
        var limits = new long[Environment.Is64BitProcess ? 18 : 14];
        limits[2] = KillOnJobClose;
        var job = CreateJobObject(0, 0);
        if (SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length * sizeof(long)))
            AssignProcessToJobObject(job, Process.GetCurrentProcess().Handle);
    }

    [DllImport("libc", EntryPoint = "setpgid")]
    private static extern int SetProcessGroup(int process, int group);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    [DllImport("kernel32", EntryPoint = "CreateJobObjectW")]
    private static extern nint CreateJobObject(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern bool SetInformationJobObject(nint job, int kind, long[] information, int length);

    [DllImport("kernel32")]
    private static extern bool AssignProcessToJobObject(nint job, nint process);
}
