using System.Reflection;

namespace PerfCI.Internal;

/// <summary>Set-up and teardown methods, each in the order in which they are declared, a base class's first.</summary>
internal sealed record Hooks(IReadOnlyList<MethodInfo> Setups, IReadOnlyList<MethodInfo> Teardowns)
{
    public bool IsEmpty => Setups.Count + Teardowns.Count == 0;

    public IEnumerable<MethodInfo> All => Setups.Concat(Teardowns);

    /// <summary>Registers the teardowns first, so that they run last and whatever fails.</summary>
    public void SetUp(object? instance, Scope scope)
    {
        foreach (var teardown in Teardowns)
            scope.Teardowns.Push(() => UserCode.Invoke(teardown, instance));
        foreach (var setup in Setups.TakeWhile(_ => !scope.Incomplete))
            UserCode.Invoke(setup, instance);
    }
}
