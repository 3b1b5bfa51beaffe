using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// Makes a class's tests: one for each combination of its parameters, each method and each row of that method's
/// arguments.
/// </summary>
internal sealed class Expansion(Type type, ITestClass reading, Func<MethodInfo, SourceLocation?> sourceOf)
{
    public IEnumerable<RunnableTest> Tests(IReadOnlyList<ParameterValue[]> rows, List<TestMethod> methods)
    {
        List<RunnableTest> tests = [];
        foreach (var row in rows)
        {
            foreach (var method in methods)
                tests.AddRange(
                    method.Arguments.Select(arguments =>
                        Test(reading.PlanFor(method.Method, row), row, method, arguments)
                    )
                );
        }

        return methods.Exists(method => method.IsReference) ? Alternatives.Link(tests, methods) : tests;
    }

    private RunnableTest Test(ClassPlan plan, ParameterValue[] row, TestMethod method, ParameterValue[] arguments)
    {
        ParameterValue[] values = [.. row, .. arguments];
        var info = new TestInfo
        {
            Name = $"{TypeNames.OfTestClass(type)}/{method.Method.Name}{ParameterValue.Suffix(values)}",
            Namespace = type.Namespace ?? "",
            Class = TypeNames.OfTestClass(type),
            Method = method.Method.Name,
            Tags = method.Tags,
            Parameters =
            [
                .. values.Select(value => new TestParameter(value.Slot.Name, value.Text) { Number = value.Number }),
            ],
            BaseClasses = [.. Members.Lineage(type).Reverse().Skip(1).Select(TypeNames.Full)],
            SharedFixtures = [.. plan.SharedFixtures.Select(fixture => fixture.Key)],
            Source = sourceOf(method.Method),
            Settings = method.Settings,
        };
        return new(info, plan, method.Method, arguments, method.OperationsPerInvoke);
    }
}
