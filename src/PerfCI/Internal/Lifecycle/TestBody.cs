using System.Reflection;

namespace PerfCI.Internal;

/// <summary>A test method with all that a call needs.</summary>
/// <param name="Target">The instance, or null for a static method.</param>
/// <param name="Method">The method.</param>
/// <param name="Arguments">Values of the parameters' types. A span is given as an array or a string.</param>
/// <param name="OperationsPerInvoke">How many operations one call stands for.</param>
internal sealed record TestBody(object? Target, MethodInfo Method, object?[] Arguments, int OperationsPerInvoke)
{
    /// <summary>
    /// Calls the method and waits for it. It goes the way of a timed call, as reflection cannot pass spans.
    /// </summary>
    public void Invoke() => new TightLoop(Target, Method, Arguments).Run(1);
}
