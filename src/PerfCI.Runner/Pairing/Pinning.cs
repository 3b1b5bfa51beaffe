using System.ComponentModel;
using System.Diagnostics;

namespace PerfCI.Runner;

/// <summary>
/// Keeps the measuring threads of two workers on one core, as cores differ in speed and in what else runs on them.
/// It comes after the warm-up, so the runtime still sees every core. Where the system refuses, the workers stay free.
/// </summary>
internal static class Pinning
{
    // Threads and processes that a pinned thread starts are pinned too, so a test that hands work to others must stay
    // free.
    private const double LeastShareOfWork = 0.75;
    private const double LeastShareOfTime = 0.3;

    public static bool Possible =>
        Environment.ProcessorCount > 1 && (OperatingSystem.IsLinux() || OperatingSystem.IsWindows());

    /// <summary>
    /// Begins to watch a worker. Given the seconds that its calls have taken since, the answer says whether its main
    /// thread did nearly all the work, and was not mostly waiting. Linux counts in hundredths of a second.
    /// </summary>
    public static async Task<Func<double, Task<bool>>> WatchAsync(TestLaunch worker, CancellationToken stopping)
    {
        var before = await UsageAsync(worker, stopping);
        return async seconds =>
        {
            if ((before, await UsageAsync(worker, stopping)) is not ({ } from, { } to))
                return false;
            var main = to.Main - from.Main;
            return main >= (to.All - from.All) * LeastShareOfWork && main.TotalSeconds >= seconds * LeastShareOfTime;
        };
    }

    /// <summary>Returns what frees them again.</summary>
    public static Action ToOneCore(IEnumerable<int> workers)
    {
        // A core chosen by chance keeps jobs that share a machine from crowding onto the same one.
        var lot = Random.Shared.Next();
        var before = workers.ToDictionary(worker => worker, worker => Inspect(worker, process => Pin(process, lot)));
        return () =>
        {
            foreach (var (worker, allowed) in before.Where(each => each.Value != 0))
                Inspect(worker, process => Confine(process, allowed));
        };
    }

    /// <summary>Returns the cores that it was allowed before.</summary>
    private static nint Pin(Process process, int lot)
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsWindows())
            return 0;
        var allowed = process.ProcessorAffinity;
        var all = Enumerable.Range(0, nint.Size * 8).Select(core => (nint)1 << core);
        var cores = all.Where(core => (allowed & core) != 0).ToList();
        return cores.Count > 0 && Confine(process, cores[lot % cores.Count]) ? allowed : 0;
    }

    private static bool Confine(Process process, nint cores)
    {
        // On Linux, a process's affinity is that of its main thread alone.
        if (OperatingSystem.IsWindows())
            MainThread(process).ProcessorAffinity = cores;
        else if (OperatingSystem.IsLinux())
            process.ProcessorAffinity = cores;
        return Possible;
    }

    /// <summary>
    /// The JIT recompiles the worker's own methods during the first turns, which is no work of the test's. Only Linux
    /// names its thread. Elsewhere the worker tells its time, which is too long where it had to wait for a core.
    /// </summary>
    private static async Task<(TimeSpan Main, TimeSpan All)?> UsageAsync(TestLaunch worker, CancellationToken stopping)
    {
        var told = OperatingSystem.IsLinux() ? null : await worker.CompilingSecondsAsync(stopping);
        return Inspect<(TimeSpan, TimeSpan)?>(worker.ProcessId, process =>
            (MainThread(process).TotalProcessorTime, process.TotalProcessorTime - Compiling(process))
        );

        TimeSpan Compiling(Process process) =>
            told is { } seconds ? TimeSpan.FromSeconds(seconds) : CompilerTime(process);
    }

    private static TimeSpan CompilerTime(Process process)
    {
        var compilers = process.Threads.Cast<ProcessThread>().Where(thread => IsCompiler(process, thread));
        return TimeSpan.FromTicks(compilers.Sum(thread => thread.TotalProcessorTime.Ticks));
    }

    // A thread's name is cut to 15 letters.
    private static bool IsCompiler(Process process, ProcessThread thread)
    {
        try
        {
            return OperatingSystem.IsLinux()
                && File.ReadAllText($"/proc/{process.Id}/task/{thread.Id}/comm")
                    .StartsWith(".NET Tiered", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // The thread has ended.
            return false;
        }
    }

    private static ProcessThread MainThread(Process process) =>
        process.Threads.Cast<ProcessThread>().First(thread => OperatingSystem.IsWindows() || thread.Id == process.Id);

    private static T? Inspect<T>(int worker, Func<Process, T> inspect)
    {
        try
        {
            using var process = Process.GetProcessById(worker);
            return inspect(process);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return default;
        }
    }
}
