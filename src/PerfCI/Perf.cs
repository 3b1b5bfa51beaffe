using System.Runtime.CompilerServices;

namespace PerfCI;

/// <summary>Times a delegate in the calling process, for a quick look without a suite.</summary>
public static class Perf
{
    /// <summary>Warms a delegate up and samples it, which takes about a second for code that is quick.</summary>
    /// <param name="work">The code to time.</param>
    /// <param name="name">The summary's name. The default is the delegate's source text.</param>
    /// <returns>Seconds and bytes per call.</returns>
    public static SampleSummary Time(Action work, [CallerArgumentExpression(nameof(work))] string name = "") =>
        DelegateTimer.For(work).Summarize(name);

    /// <summary>Warms a delegate up and samples it. Its result is consumed, and waited for if it is a task.</summary>
    /// <param name="work">The code to time.</param>
    /// <param name="name">The summary's name. The default is the delegate's source text.</param>
    /// <returns>Seconds and bytes per call.</returns>
    public static SampleSummary Time<T>(Func<T> work, [CallerArgumentExpression(nameof(work))] string name = "") =>
        DelegateTimer.For(work).Summarize(name);
}
