using System.Text;

namespace PerfCI.Formats.Tests;

/// <summary>Files that could give a wrong figure without a word.</summary>
public class MisreadTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("Name (time in us),Min,Median\na,1,14\n")]
    [InlineData("Name,median_us,requests\na,14,5\n")]
    [InlineData("Name,Median in us,Host\na,14,box\n")]
    [InlineData("Name,Median,Host\na,14 us,box\n")]
    [InlineData("All times in microseconds\nName,Median,Host\na,14,box\n")]
    [InlineData("Nightly (us)\nName,MeasuredTime\na,14\n")]
    [InlineData("Name,MeasuredValue,Unit\na,0.014,ms\n")]
    [InlineData("Name,Duration [us]\na,14\n")]
    [InlineData("label,elapsed_us,host\na,14,box\n")]
    [InlineData("Name,Passed,Failed,Incomplete,Duration\na,1,0,0,0.000014\n")]
    public void A_unit_counts_wherever_a_table_states_it(string table) =>
        Assert.Equal(["a Passed 1.4E-05"], Files.Read(table).Digest());

    [Theory]
    [InlineData("name,duration\na,60\n")]
    [InlineData("name,duration (s),requests,avg\na,60,1200,14\n")]
    [InlineData("name,mean,p95,errors\na,14,30,0\n")]
    [InlineData("label,elapsed,machine\na,14,box\n")]
    [InlineData("Method,Job,Mean\nA,Default,14\n")]
    public void A_table_of_an_unknown_tool_is_refused_under_any_format(string table) =>
        Assert.All(ResultFormat.All.Append(null), format =>
        {
            var error = Record.Exception(() => Assert.NotEmpty(Files.Read(table, new() { Format = format }).Tests));
            Assert.NotNull(error);
        });

    [Fact]
    public void A_bare_table_is_read_in_seconds_and_says_so()
    {
        Assert.Equal(["a Passed 14"], Read("Name,Median\na,14\n").Digest());
        Assert.Contains("read as seconds", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("median ms", 0.004)]
    [InlineData("ms (p95)", 0.004)]
    [InlineData("min ms", 0.004)]
    [InlineData("Milliseconds per frame", 0.004)]
    [InlineData("wall-clock s", 4)]
    [InlineData("time(s)", 4)]
    [InlineData("mean requests / sec", 0.25)]
    [InlineData("ops/sec ±1.2%", 0.25)]
    public void A_free_unit_with_a_time_in_it_is_a_time(string unit, double seconds) =>
        Assert.Equal(seconds, Bench(unit).Summary.Median);

    [Theory]
    [InlineData("KiB", "size", 4096, false)]
    [InlineData("gzipped kB", "size", 4000, false)]
    [InlineData("B/op", "allocated", 4, false)]
    [InlineData("GB per second", "bandwidth", 4000, true)]
    [InlineData("million ops/s", "million ops/s", 4, true)]
    [InlineData("rows/min", "rows/min", 4, true)]
    [InlineData("error(s)", "error(s)", 4, false)]
    [InlineData("allocations", "allocations", 4, false)]
    [InlineData("mean", "value mean", 4, false)]
    public void Any_other_unit_is_a_measure(string unit, string measure, double value, bool moreIsBetter)
    {
        var test = Bench(unit);
        var figure = Assert.Single(test.Facts.Figures);
        Assert.Equal((measure, value, moreIsBetter), (figure.Measure.Name, figure.Value, figure.Measure.MoreIsBetter));
        Assert.Equal((TestStatus.Passed, null), (test.Status, test.Summary.Median));
    }

    [Theory]
    [InlineData("command,mean,user,system,parameter_rows\na,1,0,0,10\na,2,0,0,99\n", "a(rows=10)", "a(rows=99)")]
    [InlineData(
        "Name,MeasuredTime,Runtime\na,1,.NET 8.0.1\na,2,.NET 9.0.4\na,1,.NET 8.0.2\n",
        "a [.NET 8.0]",
        "a [.NET 9.0]"
    )]
    [InlineData("Name,MeasuredTime,Size\na,1,10\na,2,99\n", "a(Size=10)", "a(Size=99)")]
    [InlineData(
        "goarch: amd64\nBenchmarkA 1 1e9 ns/op\ngoarch: arm64\nBenchmarkA 1 2e9 ns/op\n",
        "BenchmarkA [amd64]",
        "BenchmarkA [arm64]"
    )]
    [InlineData(
        """[{"name":"a","unit":"median s","value":1},{"name":"a","unit":"p95 s","value":2}]""",
        "a [median]",
        "a [p95]"
    )]
    [InlineData(
        """
            <testsuites><testsuite name="x"><testcase classname="c" name="a" time="1"/></testsuite>
            <testsuite name="y"><testcase classname="c" name="a" time="2"/></testsuite></testsuites>
            """,
        "c/a [x]",
        "c/a [y]"
    )]
    [InlineData(
        """{"benchmarks":[{"name":"a","family_index":3,"real_time":1e9},{"name":"a","family_index":7,"real_time":2e9}]}""",
        "a [#1]",
        "a [#2]"
    )]
    [InlineData(
        """
            [{"benchmark":"a","mode":"ss","jdkVersion":"17.0.2","primaryMetric":{"score":1,"scoreUnit":"s/op"}},
             {"benchmark":"a","mode":"ss","jdkVersion":"21.0.1","primaryMetric":{"score":2,"scoreUnit":"s/op"}}]
            """,
        "a [ss] [JDK 17.0]",
        "a [ss] [JDK 21.0]"
    )]
    [InlineData(
        """
            {"Benchmarks":[{"Type":"T","Method":"M","FullName":"Small+T.M","Statistics":{"Median":1e9}},
                           {"Type":"T","Method":"M","FullName":"Large+T.M","Statistics":{"Median":2e9}}]}
            """,
        "T/M [Small+T.M]",
        "T/M [Large+T.M]"
    )]
    [InlineData(
        "  Running a.rs (deps/x-0123456789abcdef)\na time: [1 s 1 s 1 s]\n  Running b.rs (deps/y-0123456789abcdef)\na time: [2 s 2 s 2 s]\n",
        "a [x]",
        "a [y]"
    )]
    public void Namesakes_that_the_file_tells_apart_are_two_tests(string file, string one, string other) =>
        Assert.Equal([$"{one} Passed 1", $"{other} Passed 2"], Files.Read(file).Digest());

    [Fact]
    public void A_pass_hides_no_failure_of_a_namesake() =>
        Assert.Equal(
            ["a Failed 1"],
            Files
                .Read(
                    """<testsuite><testcase name="a"><failure/></testcase><testcase name="a" time="1"/></testsuite>"""
                )
                .Digest()
        );

    [Fact]
    public void A_second_job_and_its_removal_keep_the_past()
    {
        var both = Files.Read(Samples.BenchmarkDotNet).Tests;
        const string Plain = "Café.Cart/Total(N=1,S=a&b)";
        Assert.Equal([new($"{Plain} [.NET 10.0]", Plain)], Renames.Match(both, [Plain], ".NET 10.0.3").ToArray());

        var alone = Files.Read(
            Samples.BenchmarkDotNet.Replace(
                "Total\", \"Parameters\": \"N=1&S=a&b\",\n      \"Statistics\": { \"OriginalValues\": [0",
                "Other\", \"Statistics\": { \"OriginalValues\": [0"
            )
        );
        Assert.Equal($"{Plain} [.NET 8.0]", Renames.Match(alone.Tests, both.Select(test => test.Name), null)[Plain]);
    }

    [Theory]
    [InlineData("T/M(A=0.5,B=2)", "T/M(B=2,A=0,5)", true)]
    [InlineData("T/M(Day=02/13/2024 00:00:00)", "T/M(Day=13.02.2024 00:00:00)", true)]
    [InlineData("Basket total", "Basket\u00A0total", true)]
    [InlineData("T/M(A=1,B=2)", "T/M(A=2,B=1)", false)]
    public void Another_culture_or_order_is_no_new_test(string before, string now, bool same) =>
        Assert.Equal(same, Renames.Match([new() { Name = now }], [before], null).ContainsKey(now));

    [Theory]
    [InlineData("BenchmarkA-4  \tseeding...seeding...     200\t  7000 ns/op\n")]
    [InlineData("BenchmarkA-4  \tseeding...100000000\t  7000 ns/op\n")]
    [InlineData("seeding...BenchmarkA-4  \t 200\t  7000 ns/op\n")]
    [InlineData("BenchmarkA-4  \tloaded 5 rows\nBenchmarkA is warm\nok so far\ndone   200\t 3 rows/op\t 7000 ns/op\n")]
    [InlineData("BenchmarkA\nstarting\nBenchmarkA-4  \t 200\t  7000 ns/op\n")]
    public void A_Go_benchmark_that_prints_is_not_lost(string output) =>
        Assert.Equal(["BenchmarkA-4 Passed 7E-06"], Files.Read($"goos: linux\n{output}PASS\n").Digest());

    [Fact]
    public void Go_figures_that_cannot_be_placed_are_told_of()
    {
        Assert.Equal(
            ["BenchmarkA-4 Invalid"],
            Read("goos: linux\n 5\t 1 ns/op\nBenchmarkA-4  \tgarbled\nPASS\n").Digest()
        );
        Assert.Contains("line 2", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("go")]
    [InlineData("benchmarkdotnet")]
    [InlineData("google-benchmark")]
    [InlineData("jmh")]
    [InlineData("github-action-benchmark")]
    [InlineData("criterion")]
    [InlineData("summary-table")]
    public void Averages_give_no_percentile(string format) =>
        Assert.Null(Files.Read(Samples.ByFormat[format]).Tests[0].Figure("p95"));

    [Theory]
    [InlineData("timeStamp,elapsed,label,success\n1700000000000,5,a,true\n1700000000001,7")]
    [InlineData("timeStamp,elapsed,label,success\n1700000000000,5,a,true\n1700000000001,7,a,tr")]
    [InlineData("timeStamp,elapsed,label,success,bytes\n1700000000000,5,a,true,1\n1700000000001,7,a,true")]
    [InlineData("elapsed,label,success,failureMessage\n5,a,true,\n7,a,false,\"Expected:\n")]
    [InlineData("<testResults><sample t=\"5\" lb=\"a\"/>\n<sample t=\"7\" lb=\"b\"><responseData>abc")]
    [InlineData("<testsuite><testcase name=\"a\" time=\"0.005\"/><testcase name=\"b\" time=\"1\"><fail")]
    [InlineData("REQUEST\t\ta\t1700000000000\t1700000000005\tOK\nREQUEST\t\ta\t1700000000000\t17000")]
    [InlineData(
        "{\"type\":\"Point\",\"metric\":\"http_req_duration\",\"data\":{\"value\":5,\"tags\":{\"name\":\"a\"}}}\n{\"type\":\"Po"
    )]
    [InlineData("{\"results\":[{\"command\":\"a\",\"times\":[0.005]},{\"command\":\"b\",\"times\":[1,")]
    public void A_cut_off_file_is_refused_or_gives_its_whole_rows(string file)
    {
        Assert.Contains("--allow-partial", Files.Refusal(file));
        Assert.Equal(
            ["a Passed 0.005"],
            Files.Read(file, new() { AllowPartial = true, Warn = Files.Into(warnings) }).Digest()
        );
        Assert.Contains("cut off", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("Name,MeasuredTime\na\nb,1\n")]
    [InlineData("Name,MeasuredTime\n\"a,1\nb,1\nc,1\n")]
    [InlineData("{\"a\":1}\n{\"a\":2}\n")]
    [InlineData("<testResults><sample t=\"5\"></testResults>")]
    public void A_whole_file_is_never_said_to_be_cut_off(string file)
    {
        Assert.DoesNotContain("cut off", Files.Refusal(file));
        Assert.DoesNotContain("cut off", Files.Refusal(file, new() { AllowPartial = true }));
    }

    [Fact]
    public void A_cut_off_gzip_file_gives_no_half_number()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 20_000).Select(_ => $"a,{random.Next(100, 1000)}\n");
        var packed = Files.Gzip("label,elapsed\n" + string.Concat(rows));
        foreach (var length in Enumerable.Range(1, 5).Select(cut => packed.Length - (cut * cut * cut * 149)))
        {
            Assert.Contains("--allow-partial", Files.RefusalOf(() => Files.Read(packed[..length])));
            var summary = Files.Read(packed[..length], new() { AllowPartial = true }).Tests.Single().Summary;
            Assert.Equal((0.1, 0.999), (summary.Min, summary.Max));
        }
    }

    private static TestResult Bench(string unit) =>
        Files.Read($$"""[{ "name": "a", "unit": "{{unit}}", "value": 4 }]""").Tests.Single();

    private ResultSet Read(string text) =>
        Files.Read(Encoding.UTF8.GetBytes(text), new() { Warn = Files.Into(warnings) });
}
