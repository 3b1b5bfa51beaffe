using System.Globalization;

namespace PerfCI.Internal;

/// <summary>
/// Runs the author's code that makes names, such as ToString and interpolated text, in the invariant culture.
/// </summary>
internal static class Invariantly
{
    // The culture lives in the execution context. Setting it back would leave a context behind, which every measured
    // task would have to carry.
    public static void Run(Action work)
    {
        void Invariant(object? state)
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            work();
        }

        if (ExecutionContext.Capture() is { } context)
            ExecutionContext.Run(context, Invariant, null);
        else
            UserCode.Wait(Task.Run(() => Invariant(null)));
    }
}
