using System.Reflection;

namespace PerfCI.Internal;

/// <summary>A test with all that is needed to run it.</summary>
internal sealed record RunnableTest(
    TestInfo Info,
    ClassPlan Class,
    MethodInfo Method,
    IReadOnlyList<ParameterValue> Arguments,
    int OperationsPerInvoke
)
{
    /// <summary>Whether its values unexpectedly read otherwise in this process than they were listed.</summary>
    public bool ValuesDiffer { get; init; }

    public TestBody BodyOn(object? instance) =>
        new(
            Method.IsStatic ? null : instance,
            Method,
            [.. Arguments.Select(argument => argument.Get())],
            OperationsPerInvoke
        );
}
