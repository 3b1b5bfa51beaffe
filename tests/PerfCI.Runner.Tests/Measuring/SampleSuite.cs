namespace PerfCI.Runner.Tests;

/// <summary>The classes in Samples, loaded from this very assembly so that nothing needs building.</summary>
internal static class SampleSuite
{
    private const string Prefix = "PerfCI.Runner.Tests.Samples.";

    private static readonly Task<TestSuite> All = Task.Run(() =>
        TestSuite.BuildAsync(typeof(SampleSuite).Assembly.Location)
    );

    public static Experiment Brief { get; } =
        new()
        {
            Settings = new() { Samples = 3, WarmupTime = TimeSpan.FromMilliseconds(20) },
            Isolation = Isolation.Class,
        };

    public static async Task<TestSuite> SelectAsync(string pattern) => (await All).Filter(Prefix + pattern);

    /// <summary>The same tests, run in processes that have this environment variable.</summary>
    public static TestSuite WithVariable(this TestSuite suite, string name, string value)
    {
        var job = new TestJob { Variables = new Dictionary<string, string> { [name] = value } };
        return suite.With([.. suite.Entries.Select(test => test with { Info = test.Info with { Job = job } })]);
    }

    /// <summary>The results by name, without the namespace.</summary>
    public static async Task<Dictionary<string, TestResult>> RunAsync(string pattern, Experiment experiment = null) =>
        (await (experiment ?? Brief).RunAsync(await SelectAsync(pattern))).ToDictionary(result =>
            result.Name[Prefix.Length..]
        );

    public static void HasProblem(TestResult result, TestStatus status, string reason)
    {
        Assert.Contains(
            reason,
            string.Join('\n', result.Problems.Select(problem => problem.Reason)),
            StringComparison.Ordinal
        );
        Assert.Equal(status, result.Status);
    }

    public static void Passed(TestResult result) =>
        Assert.True(result.Valid, $"{result.Name}: {string.Join('\n', result.Problems)}");
}
