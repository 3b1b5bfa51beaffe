using System.Text;

namespace PerfCI.Formats.Tests;

public class ReaderTests
{
    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Each_format_is_told_from_its_content(string format)
    {
        using var input = new InputFile(
            "in",
            new MemoryStream(Encoding.UTF8.GetBytes(Samples.ByFormat[format])),
            new()
        );
        Assert.Equal([format], ResultFormat.All.Where(known => known.Recognises(input)).Select(known => known.Name));
    }

    [Fact]
    public void TestActivity_counts_only_passed_samples()
    {
        var results = Files.Read(Samples.Activity);
        Assert.Equal(
            [
                "Café/broken Failed",
                "Café/größe Passed 0.53375",
                "Café/sum(Kind=\"a\") Passed 0.0025",
                "Café/assumed Filtered",
            ],
            results.Digest()
        );
        Assert.Equal(
            ("box", "win64", "24.1", "r1"),
            (results.Host, results.Platform, results.Runtime, results.RunIdentifier)
        );
    }

    [Fact]
    public void A_summary_table_gives_statistics_and_no_samples()
    {
        var results = Files.Read(Samples.SummaryTable);
        Assert.Equal(["t/a Passed 2.375", "t/b Invalid"], results.Digest());
        Assert.Equal(
            (4, 2.5, 0),
            (results.Tests[0].Summary.SampleSize, results.Tests[0].Summary.Mean, results.Tests[0].Samples.Count)
        );
    }

    [Fact]
    public void JMeter_is_judged_by_success_and_not_by_response_code()
    {
        var results = Files.Read(Samples.JMeterCsv);
        Assert.Equal(["Home Failed 0.12", "Gone Passed 0.04"], results.Digest());
        Assert.Equal("1 of 2 measurements failed (50%). No \"Welcome\"", results.Tests[0].Problems[0].Reason);
    }

    [Theory]
    [InlineData(0.49, TestStatus.Failed)]
    [InlineData(0.5, TestStatus.Passed)]
    public void Errors_up_to_the_allowed_rate_pass(double rate, TestStatus status) =>
        Assert.Equal(status, Files.Read(Samples.JMeterCsv, new() { MaxErrorRate = _ => rate }).Tests[0].Status);

    [Fact]
    public void No_error_rate_excuses_a_test_without_a_passed_sample() =>
        Assert.Equal(
            ["Café Passed 0.3", "Pay Failed"],
            Files.Read(Samples.JMeterXml, new() { MaxErrorRate = _ => 1 }).Digest()
        );

    [Fact]
    public void JMeter_XML_converts_its_top_level_samples() =>
        Assert.Equal(
            [
                "1700000000000,300,\"Café\",200,OK,U 1,text,true,,9,0,2,3,7,0,0",
                "1700000001000,20,\"Pay\",200,,,,false,No receipt,0,0,1,1,0,0,0",
            ],
            Files.Rows(Files.Convert(Samples.JMeterXml.Replace("bell", "bell \a", StringComparison.Ordinal)))
        );

    [Fact]
    public void JMeter_CSV_needs_no_header() =>
        Assert.Equal(Files.Convert(Samples.JMeterCsv), Files.Convert(Samples.JMeterCsv.Split('\n', 2)[1]));

    [Fact]
    public void JUnit_repeats_are_samples_and_a_pass_after_a_retry_is_a_pass()
    {
        var results = Files.Read(Samples.JUnit);
        Assert.Equal(
            [
                "inner/run Passed 34953.254",
                "outer/run Passed 0.125",
                "Café/twice Passed 2",
                "Café/retried Passed 2",
                "Café/skipped Filtered",
                "Café/untimed Filtered",
                "Café/broken Failed",
            ],
            results.Digest()
        );
        Assert.Equal("Boom", results.Tests[^1].Problems[0].Reason);
    }

    [Fact]
    public void XML_entities_are_not_resolved() =>
        Assert.Contains(
            "line 2: this is not valid XML",
            Files.Refusal(
                "<!DOCTYPE testsuite [<!ENTITY e \"x\">]>\n<testsuite><testcase name=\"&e;\" time=\"1\"/></testsuite>"
            )
        );

    [Fact]
    public void BenchmarkDotNet_names_get_the_runtime_only_where_they_repeat()
    {
        var results = Files.Read(Samples.BenchmarkDotNet);
        Assert.Equal(
            [
                "Café.Cart/Total(N=1,S=a&b) [.NET 8.0] Passed 2E-08",
                "Café.Cart/Total(N=1,S=a&b) [.NET 10.0] Passed 0",
                "Cart/Old Passed 5E-07",
                "Café.Cart/Broken Failed",
            ],
            results.Digest()
        );
        Assert.Equal(
            (96, "Some CPU", ".NET 10.0.1"),
            (results.Tests[0].Summary.AllocatedBytes, results.CpuModel, results.Runtime)
        );
    }

    [Fact]
    public void BenchmarkDotNet_jobs_on_one_runtime_are_told_apart_without_generated_ids()
    {
        var names = Files
            .Read(
                Samples.BenchmarkDotNet.Replace(
                    ".NET 10.0, Server=True",
                    ".NET 8.0, Server=False",
                    StringComparison.Ordinal
                )
            )
            .Tests.Select(test => test.Name);
        Assert.Equal(
            ["Café.Cart/Total(N=1,S=a&b) [Server=True]", "Café.Cart/Total(N=1,S=a&b) [Server=False]"],
            names.Take(2)
        );
    }

    [Fact]
    public void Google_Benchmark_aggregates_count_only_without_samples() =>
        Assert.Equal(
            ["Sort/8 Passed 3E-06", "NaN_mean Passed 7E-09", "Old Passed 5E-09", "Broken Failed", "Skipped Filtered"],
            Files.Read(Samples.GoogleBenchmark).Digest()
        );

    [Fact]
    public void Pytest_is_keyed_on_the_full_name() =>
        Assert.Equal(["one.py::test_a Passed 0.5", "two.py::test_a Passed 2"], Files.Read(Samples.Pytest).Digest());

    [Fact]
    public void JMH_inverts_each_throughput_sample_and_expands_histograms()
    {
        var results = Files.Read(Samples.Jmh);
        Assert.Equal(
            ["a.B.run(size=10,kind=x) [thrpt, 4 threads] Passed 0.000625", "a.B.run [sample] Passed 2E-06"],
            results.Digest()
        );
        Assert.Equal((48, 5), (results.Tests[0].Summary.AllocatedBytes, results.Tests[1].Summary.SampleSize));
    }

    [Fact]
    public void A_huge_histogram_is_thinned_around_its_exact_median()
    {
        var summary = Files
            .Read(
                Samples.Jmh.Replace(
                    "[2, 3]]], [[[5, 1]",
                    "[2, 4000000000]]], [[[5, 3999999999]",
                    StringComparison.Ordinal
                )
            )
            .Tests[1]
            .Summary;
        Assert.Equal((Histogram.MostSamples, 2e-6, 9e-6), (summary.SampleSize, summary.Min, summary.Max));
        Assert.Equal(3.5e-6, summary.Median.Value, 12);
    }

    [Fact]
    public void Hyperfine_runs_that_fail_are_not_fast_ones() =>
        Assert.Equal(
            ["make -j2 Passed 2", "flaky Failed 1", "cat data(size=1) Passed 1", "cat data(size=2) Passed 2"],
            Files.Read(Samples.Hyperfine).Digest()
        );

    [Fact]
    public void Go_keeps_packages_apart_and_loses_no_failure()
    {
        var results = Files.Read(Samples.Go);
        Assert.Equal(
            [
                "shop/cart/BenchmarkTotal-8 Passed 2E-08",
                "shop/cart/BenchmarkChatty-8 Passed 7.5E-09",
                "shop/stock/BenchmarkTotal-8 Passed 5E-08",
                "shop/stock/BenchmarkBroken-8 Failed",
                "shop/pay Failed",
            ],
            results.Digest()
        );
        Assert.Equal(
            (96, "stock_test.go:9: no database"),
            (results.Tests[0].Summary.AllocatedBytes, results.Tests[3].Problems[0].Reason)
        );
    }

    [Theory]
    [InlineData("goos: linux\nBenchmarkA-8   panic: index out of range\n")]
    [InlineData("goos: linux\nBenchmarkA-8\npanic: index out of range\n")]
    [InlineData("goos: linux\nBenchmarkA-8   \t")]
    public void A_Go_benchmark_that_never_ends_has_failed(string output) =>
        Assert.Equal(["BenchmarkA-8 Failed"], Files.Read(output).Digest());

    [Fact]
    public void Go_events_are_put_together_for_each_package() =>
        Assert.Equal(
            ["b/BenchmarkX Passed 2E-09", "a/BenchmarkX Passed 1E-09"],
            Files
                .Read(
                    """
                    {"Action":"output","Package":"a","Output":"BenchmarkX \t"}
                    {"Action":"output","Package":"b","Output":"BenchmarkX \t 5\t 2 ns/op\n"}
                    {"Action":"output","Package":"a","Output":" 5\t 1 ns/op\n"}
                    """
                )
                .Digest()
        );

    [Fact]
    public void Rates_of_calls_are_inverted_and_sizes_are_measures()
    {
        var results = Files.Read(Samples.ActionCustom);
        Assert.Equal(["load Passed 0.0125", "serve Passed 0.25", "size Passed"], results.Digest());
        Assert.Equal(3e6, results.Tests[2].Figure("size"));
    }

    [Fact]
    public void A_history_gives_its_builds_oldest_first()
    {
        using var input = new InputFile("in", new MemoryStream(Encoding.UTF8.GetBytes(Samples.ActionHistory)), new());
        Assert.Equal(
            [
                ("linux", "aaaaaaaaaa", 1700000000, "load Passed 0.125"),
                ("linux", "bbbbbbbbbb", 1700000100L, "load Passed 2E-09"),
            ],
            ActionHistoryFormat
                .ReadBuilds(input)
                .Select(set =>
                    (set.Build.Testbed, set.Build.Commit, set.Build.Time.ToUnixTimeSeconds(), set.Digest()[0])
                )
        );
    }

    [Theory]
    [InlineData("benchmarkdotnet", "A.B.Run(N: 1, S: \\\"x, y\\\")", "ns", "", "A.B/Run(N=1,S=x, y)")]
    [InlineData("go", "BenchmarkA (shop/cart)", "ns/op\\t 0 B/op", "9 times\\n8 procs", "shop/cart/BenchmarkA-8")]
    [InlineData(
        "jmh",
        "a.B.run ( {\\\"size\\\":\\\"10\\\"} )",
        "ops/ms",
        "forks: 1\\nthreads: 4",
        "a.B.run(size=10) [thrpt, 4 threads]"
    )]
    [InlineData("cargo", "a.b (c)", "ns/iter", "", "a.b (c)")]
    public void A_history_names_tests_as_their_own_tools_files_would(
        string tool,
        string name,
        string unit,
        string extra,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Files
                .Read(
                    $$"""{ "entries": { "s": [ { "date": 1700000000000, "tool": "{{tool}}", "benches": [ { "name": "{{name}}", "unit": "{{unit}}", "value": 1, "extra": "{{extra}}" } ] } ] } }"""
                )
                .Tests[0]
                .Name
        );
}
