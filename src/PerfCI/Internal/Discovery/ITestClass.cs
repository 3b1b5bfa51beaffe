using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// A class as PerfCI's attributes or BenchmarkDotNet's describe it. What cannot be run throws
/// <see cref="InvalidTestException"/>.
/// </summary>
internal interface ITestClass
{
    IReadOnlyList<MethodInfo> TestMethods { get; }

    /// <summary>The combinations of the class's parameters.</summary>
    IReadOnlyList<ParameterValue[]> ReadParameters();

    TestMethod Read(MethodInfo method);

    ClassPlan PlanFor(MethodInfo method, ParameterValue[] values);
}

/// <summary>A test method before its parameters are expanded.</summary>
internal sealed record TestMethod(
    MethodInfo Method,
    IReadOnlyList<ParameterValue[]> Arguments,
    IReadOnlyList<string> Tags,
    bool IsReference
)
{
    public ExperimentSettings Settings { get; init; } = new();

    public int OperationsPerInvoke { get; init; } = 1;
}
