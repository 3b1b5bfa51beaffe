using System.Runtime;

namespace PerfCI.Internal;

/// <summary>
/// Counts the methods that a tight loop has the JIT compile. PerfCI's own code is recompiled too, a few methods with
/// every warm-up, and waiting for that to end would take longer than most tests need to settle.
/// </summary>
internal sealed class CompilerWatch
{
    private const int PauseMilliseconds = 3;

    // A test may compile or work on threads of its own without end.
    private const int MostPauses = 100;
    private const int MostPausesForOneMethod = 8;

    private const double IdleSeconds = 0.0005;

    private long before;

    public long CompiledMethods { get; private set; }

    public void Begin() => before = AwaitCompiler();

    public void End() => CompiledMethods += AwaitCompiler() - before;

    /// <summary>
    /// On a machine with few cores, more calls would only take the processor from the compiler's thread.
    /// </summary>
    private static long AwaitCompiler()
    {
        var (count, used) = (JitInfo.GetCompiledMethodCount(), Clock.ProcessorSeconds());
        for (int pause = 0, fruitless = 0; pause < MostPauses && fruitless < MostPausesForOneMethod; pause++)
        {
            Thread.Sleep(PauseMilliseconds);
            var (countBefore, usedBefore) = (count, used);
            (count, used) = (JitInfo.GetCompiledMethodCount(), Clock.ProcessorSeconds());

            // A large method takes several pauses, during which only the processor time shows that the compiler is at
            // work.
            if (count == countBefore && used - usedBefore < IdleSeconds)
                break;
            fruitless = count == countBefore ? fruitless + 1 : 0;
        }

        return count;
    }
}
