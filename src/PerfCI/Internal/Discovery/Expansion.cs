using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// Makes a class's tests: one for each combination of its parameters, each method and each row of that method's
/// arguments.
/// </summary>
internal sealed class Expansion(Type type, ITestClass reading, Func<MethodInfo, SourceLocation?> sourceOf)
{
    private readonly Dictionary<string, int> places = [];

    public List<RunnableTest> Tests(IReadOnlyList<ParameterValue[]> rows, List<TestMethod> methods)
    {
        List<RunnableTest> tests = [];
        foreach (var row in rows)
        {
            foreach (var method in methods)
            {
                foreach (var arguments in method.Arguments)
                    tests.Add(Test(reading.PlanFor(method.Method, row), row, method, arguments));
            }
        }

        var overloaded = methods.DistinctBy(method => method.Method.Name).Count() < methods.Count;
        return overloaded ? TellOverloadsApart(tests) : tests;
    }

    /// <summary>
    /// Overloads whose values read alike all get their arguments' types. If one kept the plain name, it could inherit
    /// another's history.
    /// </summary>
    private static List<RunnableTest> TellOverloadsApart(List<RunnableTest> tests)
    {
        var methodsByName = tests.ToLookup(test => test.Info.Name, test => test.Method);
        return tests.ConvertAll(test => methodsByName[test.Info.Name].Distinct().Count() > 1 ? WithTypes(test) : test);
    }

    private static RunnableTest WithTypes(RunnableTest test)
    {
        var declared = test.Method.GetParameters();
        var ofClass = test.Class.Values.Select(value => $"{value.Slot.Name}={value.Text}");
        var ofMethod = test.Arguments.Select(
            (value, index) =>
            {
                var passing = declared[index].ParameterType.IsByRef ? "ref " : "";
                return $"{passing}{TypeNames.Short(value.Slot.Type)} {value.Slot.Name}={value.Text}";
            }
        );
        var name = $"{test.Info.Class}/{test.Info.Method}({string.Join(',', ofClass.Concat(ofMethod))})";
        var address = test.Info.Address is { Name: not null } named ? named with { Name = name } : test.Info.Address;
        return test with { Info = test.Info with { Name = name, Address = address } };
    }

    private RunnableTest Test(ClassPlan plan, ParameterValue[] row, TestMethod method, ParameterValue[] arguments)
    {
        ParameterValue[] values = [.. row, .. arguments];
        var name = $"{TypeNames.OfTestClass(type)}/{method.Method.Name}{ParameterValue.Suffix(values)}";
        var place = places[method.Method.Name] = places.GetValueOrDefault(method.Method.Name) + 1;
        var info = new TestInfo
        {
            Name = name,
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
            Address = new(Array.Exists(values, value => value.IsUnsteady) ? null : name, place),
        };
        return new(info, plan, method.Method, arguments, method.OperationsPerInvoke);
    }
}
