using System.Text.Json;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>One test in one build. Times are in milliseconds.</summary>
internal sealed record Timed(string Name, double Time, double Bytes = 96, string Status = "passed");

/// <summary>
/// The builds of an invented shop, written in version 1 of results.json by hand, so that no change to the tool's own
/// types can change the inputs.
/// </summary>
internal sealed class Shop(Session session)
{
    public const string UsualCpu = "Steady 3000";

    private static readonly double[] Scatter = [1, 1.004, 0.997, 1.002];
    private static readonly double[] Noise = [0, 0.006, -0.004, 0.002, -0.007, 0.004, -0.001];

    private int builds;

    public static Timed Total => new("Shop.CartTests/Total(Items=10)", 1.6);

    public static Timed Save => new("Shop.CartTests/Save", 50);

    public static Timed Search => new("Shop.SearchTests/Find", 0.25, Bytes: 2048);

    public static Timed[] Usual => [Total, Save, Search];

    /// <summary>Records builds of main, with a little noise between them.</summary>
    public async Task RecordAsync(int count, Func<int, Timed[]> tests = null)
    {
        for (var index = 0; index < count; index++)
        {
            var noisy = (tests?.Invoke(index) ?? Usual).Select(
                (test, place) => test with { Time = test.Time * (1 + Noise[(builds + (3 * place)) % Noise.Length]) }
            );
            await session.PrepareAsync($"record {Measure([.. noisy], "main")}");
        }
    }

    /// <summary>Writes the results of the next build, and returns the file's name.</summary>
    public string Measure(Timed[] tests, string branch = "feature", string cpu = UsualCpu)
    {
        var number = ++builds;
        var time = session.GetUtcNow();
        var build = new
        {
            id = $"{number}",
            testbed = "ci",
            time,
            branch,
            commit = string.Concat(Enumerable.Repeat($"c{number:000}", 10)),
            cpuModel = cpu,
            runtime = ".NET 10.0.1",
        };
        var results = new
        {
            tests = tests.Select(test => Result(test, time)),
            host = "agent-1",
            platform = "linux-x64",
            cpuModel = cpu,
            runtime = build.runtime,
            runIdentifier = $"run-{number}",
            build,
        };
        var file = $"build-{number}.json";
        session.Scratch.Write(
            file,
            JsonSerializer.Serialize(
                new
                {
                    format = "perfci-results",
                    formatVersion = 1,
                    results,
                }
            )
        );
        return file;
    }

    private static object Result(Timed test, DateTimeOffset time)
    {
        var passed = test.Status == "passed";
        var samples = Scatter.Select(factor => new
        {
            objective = "sample",
            measuredTime = Math.Round(test.Time * factor / 1000, 12),
            allocatedBytes = test.Bytes,
            timestamp = time,
        });
        object[] problems = passed ? [] : [new { reason = $"It is {test.Status} for a reason of its own." }];
        return new
        {
            name = test.Name,
            status = test.Status,
            testActivity = passed ? samples : [],
            problems,
            source = new { file = "/_/perf/ShopTests.cs", line = test.Name.Length },
        };
    }
}
