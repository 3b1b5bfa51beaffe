namespace PerfCI.Formats.Tests;

/// <summary>Folders as tools leave them: each run counts once, and nothing beside it stands in the way.</summary>
public sealed class SideFileTests : IDisposable
{
    private const string Rows = "timeStamp,elapsed,label,success\n1700000000000,5,a,true\n1700000000100,7,a,true\n";

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("run/*")]
    public void Hyperfine(string argument)
    {
        scratch.Write("run/b.json", """{ "results": [ { "command": "a", "times": [1, 2, 3] } ] }""");
        scratch.Write("run/b.csv", "command,mean,median,user,system\na,2,2,1,1\n");
        scratch.Write("run/b.md", "| Command | Mean [s] | Relative |\n|:---|---:|---:|\n| `a` | 2.0 ± 1.0 | 1.00 |\n");
        Assert.Equal([("a", 3)], Sizes(argument));
    }

    [Fact]
    public void JMeter()
    {
        scratch.Write("run/a.jtl", Rows);
        scratch.Write(
            "run/copy.xml",
            """<testResults><sample ts="1700000000000" t="5" lb="a"/><sample ts="1700000000100" t="7" lb="a"/></testResults>"""
        );
        scratch.Write("run/table.csv", "Label,# Samples,Average,Error %\na,2,6,0%\nTOTAL,2,6,0%\n");
        scratch.Write(
            "run/html/statistics.json",
            """{ "a": { "sampleCount": 2, "errorCount": 0, "meanResTime": 6 } }"""
        );
        scratch.Write("run/html/content/js/graph.json", "[{ \"name\": \"x\", \"value\": 1 }]");
        scratch.Write("run/settings.json", "{ 'not': json }");
        scratch.Write("run/log.json", "{\"level\":1}\n{\"level\":2}\n");
        Assert.Equal([("a", 2)], Sizes("run"));

        var csv = Files.Written(stream =>
            JMeterCsvWriter.Write(stream, new(), rows => ResultFiles.Stream(Paths("run"), new(), rows))
        );
        Assert.Equal(2, Files.Rows(csv).Length);
    }

    [Fact]
    public void K6()
    {
        scratch.Write("run/points.csv", Samples.K6Csv);
        scratch.Write("run/rows.json", Samples.K6Json);
        scratch.Write("run/summary.json", Samples.K6Summary.Replace("\"count\": 200", "\"count\": 3"));
        Assert.Equal([1, 1, 0, 1], Sizes("run").Select(test => test.Size));
        Assert.StartsWith("Skipped 2 side files", Assert.Single(warnings));
    }

    [Fact]
    public void BenchmarkDotNet()
    {
        scratch.Write("run/Café.Cart-report-full.json", Samples.BenchmarkDotNet);
        scratch.Write("run/Café.Cart-report.csv", Samples.BenchmarkDotNetCsv);
        scratch.Write(
            "run/Café.Cart-report-github.md",
            "| Method | Mean | Error |\n|---|--:|--:|\n| **Total** | 1 ns | 1 ns |\n"
        );
        scratch.Write("run/Café.Cart-measurements.csv", "Target,Measurement_Value\nCart.Total,1\n");
        Assert.Equal([3, 2, 20, 0], Sizes("run/*").Select(test => test.Size));
    }

    [Fact]
    public void Locust_and_Gatling()
    {
        scratch.Write("locust/a_stats.csv", Samples.Locust);
        scratch.Write("locust/a_stats_history.csv", "Timestamp,Name,Total Request Count\n1,Aggregated,1\n");
        scratch.Write("locust/a_failures.csv", "Method,Name,Error,Occurrences\n");
        scratch.Write("gatling/simulation.log", Samples.Gatling);
        scratch.Write("gatling/js/assertions.xml", """<testsuite><testcase name="p95" time="0"/></testsuite>""");
        Assert.Equal((4, 2), (Sizes("locust/*.csv").Count, Sizes("gatling").Count));
        Assert.Contains("_stats.csv", Files.RefusalOf(() => Sizes("locust/a_stats_history.csv")));
    }

    [Fact]
    public void Criterion()
    {
        foreach (var folder in new[] { "sort/10/new", "sort/10/base", "sort/10/main", "a_b/new" })
            scratch.Write(
                $"criterion/{folder}/estimates.json",
                Samples.Criterion.Replace("1250", folder.EndsWith('w') ? "1250" : "9")
            );
        scratch.Write("criterion/sort/10/change/estimates.json", """{ "mean": { "point_estimate": -0.1 } }""");
        scratch.Write("criterion/a_b/new/benchmark.json", """{ "full_id": "a:b" }""");
        Assert.Equal(["a:b Passed 1.25E-06", "sort/10 Passed 1.25E-06"], Read("criterion").Digest());
    }

    [Fact]
    public void Files_of_two_runtimes_are_two_tests_and_those_of_one_are_repeats()
    {
        foreach (
            var (runtime, time) in new[] { (".NET 8.0.1", 1), (".NET Framework 4.8.1 (4.8.9)", 9), (".NET 8.0.11", 3) }
        )
            scratch.Write(
                $"{time}.json",
                $$"""
                { "HostEnvironmentInfo": { "RuntimeVersion": "{{runtime}}" },
                  "Benchmarks": [ { "Type": "T", "Method": "M", "Statistics": { "OriginalValues": [{{time}}] } } ] }
                """
            );
        var results = Read("*.json");
        Assert.Equal(["T/M [.NET 8.0] Passed 2E-09", "T/M [.NET Framework 4.8] Passed 9E-09"], results.Digest());
        Assert.Equal([null, ".NET Framework 4.8.1 (4.8.9)"], results.Tests.Select(test => test.Facts.Machine?.Runtime));
        Assert.Equal("T/M [.NET 8.0]", Renames.Match(results.Tests, ["T/M"], ".NET 8.0.0").Single().Key);
    }

    [Theory]
    [InlineData("Basket\u00A0total", "a no-break space")]
    [InlineData("B\u0430sket total", "U+0430")]
    [InlineData("Basket\u200B total", "U+200B")]
    public void Names_that_only_look_alike_are_told_of(string twin, string letter)
    {
        scratch.Write("a.csv", $"Name,MeasuredTime\nBasket total,1\n{twin},2\n");
        Assert.Equal(2, Read("a.csv").Tests.Count);
        Assert.Contains(letter, Assert.Single(warnings));
    }

    private IReadOnlyList<InputPath> Paths(string argument) => InputPaths.Expand([scratch.PathOf(argument)]);

    private ResultSet Read(string argument) => ResultFiles.Read(Paths(argument), new() { Warn = Files.Into(warnings) });

    private List<(string Name, int Size)> Sizes(string argument) =>
        [.. Read(argument).Tests.Select(test => (test.Name, test.Summary.SampleSize))];
}
