using System.Diagnostics;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>Tells code that was built for debugging, whose figures say nothing of what is shipped.</summary>
internal static class Debuggable
{
    public static bool IsUnoptimized(Assembly assembly) =>
        assembly.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true };
}
