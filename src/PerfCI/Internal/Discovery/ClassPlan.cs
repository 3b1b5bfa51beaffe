using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// A class with one combination of its parameters. Tests that have the same plan share an instance and its class
/// set-up.
/// </summary>
internal sealed class ClassPlan(
    Type type,
    IReadOnlyList<ParameterValue> values,
    Hooks once,
    Hooks call,
    IReadOnlyList<SharedFixturePlan> sharedFixtures
)
{
    public string Name => TypeNames.OfTestClass(type) + ParameterValue.Suffix(values);

    public IReadOnlyList<ParameterValue> Values => values;

    /// <summary>What surrounds every call of a test method.</summary>
    public Hooks Call => call;

    public IReadOnlyList<SharedFixturePlan> SharedFixtures => sharedFixtures;

    /// <summary>
    /// Makes the instance, gives it its parameters and runs class set-up. A class that cannot be made has only static
    /// tests.
    /// </summary>
    public object? SetUp(Scope scope)
    {
        var instance = Members.CanConstruct(type) ? UserCode.Construct(type) : null;
        if (instance is IAsyncDisposable asynchronous)
            scope.Teardowns.Push(() => UserCode.Wait(asynchronous.DisposeAsync().AsTask()));
        else if (instance is IDisposable disposable)
            scope.Teardowns.Push(disposable.Dispose);

        foreach (var value in values)
        {
            if (value.Slot.Member is PropertyInfo property)
                UserCode.Call(property.SetMethod!, instance, [value.Get()]);
            else
                ((FieldInfo)value.Slot.Member!).SetValue(instance, value.Get());
        }

        once.SetUp(instance, scope);
        return instance;
    }
}
