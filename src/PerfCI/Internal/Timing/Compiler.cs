using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PerfCI.Internal;

/// <summary>The JIT's thread, which recompiles the methods that are called often.</summary>
internal static class Compiler
{
    private const int PauseMilliseconds = 3;

    // A test may compile or work on threads of its own without end.
    private const int MostPauses = 100;
    private const int MostPausesForOneMethod = 8;

    private const double IdleSeconds = 0.0005;

    /// <summary>How long it has worked.</summary>
    public static double Seconds
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (JitInfo.GetCompilationTime() - JitInfo.GetCompilationTime(currentThread: true)).TotalSeconds;
    }

    /// <summary>On a machine with few cores, more calls would only take the processor from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Await()
    {
        var (count, used) = (JitInfo.GetCompiledMethodCount(), Clock.ProcessorSeconds());
        for (int pause = 0, fruitless = 0; pause < MostPauses && fruitless < MostPausesForOneMethod; pause++)
        {
            Pause();
            var (countBefore, usedBefore) = (count, used);
            (count, used) = (JitInfo.GetCompiledMethodCount(), Clock.ProcessorSeconds());

            // A large method takes several pauses, during which only the processor time shows that the compiler is at
            // work.
            if (count == countBefore && used - usedBefore < IdleSeconds)
                return;
            fruitless = count == countBefore ? fruitless + 1 : 0;
        }
    }

    // The JIT would recompile Thread.Sleep after 30 pauses, and so end the quiet time that a warm-up waits for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pause()
    {
        if (OperatingSystem.IsWindows())
            Sleep(PauseMilliseconds);
        else
            _ = SleepMicroseconds(1000 * PauseMilliseconds);
    }

    [DllImport("libc", EntryPoint = "usleep")]
    private static extern int SleepMicroseconds(uint microseconds);

    [DllImport("kernel32")]
    private static extern void Sleep(uint milliseconds);
}
