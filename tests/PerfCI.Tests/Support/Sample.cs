namespace PerfCI.Tests;

/// <summary>Runs sample classes and single pieces of test code through the real lifecycle.</summary>
internal static class Sample
{
    public static IReadOnlyList<TestResult> Run(Type[] classes, params Plugin[] plugins)
    {
        var runner = new TestRunner();
        foreach (var plugin in plugins)
            runner.Plugins.Add(plugin);
        return runner.Run(Discovery.Find(classes, sources: false), filter: null);
    }

    public static TestResult Run(Action body, params Plugin[] plugins)
    {
        Host.Body = body;
        return Run([typeof(Host)], plugins).Single();
    }

    /// <summary>Runs test code as a worker does, with a driver that decides on the calls.</summary>
    public static TestResult Drive(Action body, Action<RunningTest> drive, params Plugin[] plugins)
    {
        Host.Body = body;
        return Lifecycle
            .Run(Discovery.Find([typeof(Host)], sources: false).Tests, plugins, new Driver(drive), new())
            .Results.Single();
    }

    public static string[] Names(params Type[] classes) =>
        [.. Find(classes).Select(test => test.Name[(test.Name.IndexOf('/') + 1)..])];

    public static TestInfo[] Find(params Type[] classes)
    {
        var found = Discovery.Find(classes);
        Assert.Empty(found.Invalid);
        return [.. found.Tests.Select(test => test.Info)];
    }

    /// <summary>A word for each result, such as "Passed Failed+Incomplete".</summary>
    public static string Outcomes(IEnumerable<TestResult> results) =>
        string.Join(' ', results.Select(result => result.Status + (result.Incomplete ? "+Incomplete" : "")));
}

internal sealed class Driver(Action<RunningTest> drive) : ITestDriver
{
    public List<TestResult> Reports { get; } = [];

    public void Drive(RunningTest test) => drive(test);

    public void Report(TestResult result) => Reports.Add(result);
}

public static class Host
{
    internal static Action Body { get; set; }

    [PerfTest]
    public static void Test() => Body();
}
