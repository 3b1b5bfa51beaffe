namespace PerfCI.Formats.Tests;

/// <summary>The summaries and logs of load-testing tools, and of Rust, Vitest and BenchmarkDotNet's CSV.</summary>
public class ToolReaderTests
{
    private readonly List<string> warnings = [];

    private ReadOptions Lenient => new() { MaxErrorRate = _ => 1, Warn = Files.Into(warnings) };

    [Fact]
    public void The_k6_summary_gives_whole_requests_and_guesses_no_unit()
    {
        var results = Files.Read(Samples.K6Summary, Lenient);
        Assert.Equal(
            [
                "http_req_duration Passed 0.03",
                "http_req_duration{name:pay} Passed 0.08",
                "http_req_duration{name:unused} Filtered",
            ],
            results.Digest()
        );
        Assert.Equal([0.096, 0.4, null, 0.02, 20], Figures(results.Tests[0], "p90 p99.9 p95 error-rate throughput"));
        Assert.Equal([null, 5], Figures(results.Tests[1], "error-rate throughput"));
        Assert.Contains("\"cart_items\"", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(
        """
            { "state": {}, "metrics": {
              "http_req_duration": { "type": "trend", "contains": "time", "values": { "med": 30, "p(95)": 90 } },
              "login": { "type": "trend", "contains": "time", "values": { "med": 7 } },
              "items": { "type": "trend", "contains": "default", "values": { "med": 3 } },
              "http_req_failed": { "type": "rate", "values": { "rate": 0.1, "passes": 5, "fails": 45 } },
              "http_reqs": { "type": "counter", "values": { "count": 50, "rate": 5 } } } }
            """
    )]
    [InlineData(
        """
            { "metadata": { "k6Version": "1.5.0" }, "config": { "duration": 10 }, "results": { "metrics": [
              { "name": "login", "type": "trend", "contains": "time", "values": { "med": 7 } },
              { "name": "http_req_duration", "type": "trend", "contains": "time", "values": { "med": 30, "p(95)": 90 } },
              { "name": "http_req_failed", "type": "rate", "values": { "rate": 0.1, "matches": 5, "total": 50 } },
              { "name": "http_reqs", "type": "counter", "values": { "count": 50 } } ] } }
            """
    )]
    public void The_typed_k6_summaries_have_custom_times_too(string summary)
    {
        var results = Files.Read(summary, Lenient);
        Assert.Equal(["http_req_duration Passed 0.03", "login Passed 0.007"], results.Digest());
        Assert.Equal([0.09, 0.1, 5], Figures(results.Tests[0], "p95 error-rate throughput"));
    }

    [Fact]
    public void Both_k6_row_formats_name_and_fail_requests_alike()
    {
        string[] requests =
        [
            "GET café Passed 0.0405",
            "POST café Passed 0.06",
            "shop / pay / POST card [evening] Failed",
        ];
        Assert.Equal(requests, Files.Read(Samples.K6Csv).Digest());
        Assert.Equal([.. requests, "login Passed 0.007"], Files.Read(Samples.K6Json).Digest());
        Assert.Equal(
            "1700000002000,1000,\"shop / pay / POST card [evening]\",1050,,evening,,false,request timeout,0,0,1,1,0,0,0",
            Files.Rows(Files.Convert(Samples.K6Json))[2]
        );
    }

    [Fact]
    public void Locust_keeps_methods_apart_and_a_dead_page_is_no_fast_one()
    {
        var results = Files.Read(Samples.Locust, Lenient);
        Assert.Equal(
            ["GET /café Passed 0.026", "POST /café Passed 0.081", "GET /down Failed", "GET /never Filtered"],
            results.Digest()
        );
        Assert.Equal([0.39, 0.56, 0.05, 13.5], Figures(results.Tests[1], "p95 p99.9 error-rate throughput"));
        Assert.Equal(TestStatus.Failed, Files.Read(Samples.Locust).Tests[1].Status);
    }

    [Fact]
    public void Locust_s_JSON_gives_any_percentile() =>
        Assert.Equal(
            [0.026, 0.05, 0.026, 0.4, 0, 10.1],
            Figures(Files.Read(Samples.LocustJson).Tests.Single(), "median mean p94 p95 error-rate throughput")
        );

    [Fact]
    public void Old_Locust_files_have_other_titles() =>
        Assert.Equal(
            ["GET / Passed 0.012"],
            Files
                .Read(
                    """
                    "Method","Name","# requests","# failures","Median response time","Average response time","Requests/s"
                    "GET","/",9,0,12,14,1.50
                    "None","Total",9,0,12,14,1.50
                    """
                )
                .Digest()
        );

    [Theory]
    [InlineData("Buyers\t17\tREQUEST\tShop\thome\t1700000000000\t1700000000001\t1700000000030\t1700000000040\tOK\t ")]
    [InlineData("REQUEST\tBuyers\t17\tShop\thome\t1700000000000\t1700000000040\tOK\t ")]
    [InlineData("REQUEST\t17\tShop\thome\t1700000000000\t1700000000040\tOK\t \textra")]
    [InlineData("REQUEST\tShop\thome\t1700000000000\t1700000000040\tOK")]
    public void Gatling_is_read_wherever_its_columns_are(string line) =>
        Assert.Equal(["Shop / home Passed 0.04"], Files.Read(line + "\n").Digest());

    [Fact]
    public void Gatling_gives_codes_and_tells_of_errors_outside_requests()
    {
        var results = Files.Read(Samples.Gatling + "ERROR\tNo attribute named 'id'\t1700000002000\n", Lenient);
        Assert.Equal(["café Passed 0.04", "Checkout / Pay / card Passed 0.3"], results.Digest());
        Assert.Equal("503", Assert.Single(results.Load.Errors).Code);
        Assert.Contains("No attribute named", Assert.Single(warnings));
        Assert.Contains("binary log", Files.Refusal("\0\0\0\0\u00063.14.3\0\0\0\0"));
    }

    [Theory]
    [InlineData("ok_")]
    [InlineData("")]
    public void NBomber_is_timed_by_its_requests_and_not_by_the_run(string prefix)
    {
        var results = Files.Read(Samples.NBomber.Replace("ok_", prefix), Lenient);
        Assert.Equal(["café Passed 0.0555", "café/order Passed 0.00825"], results.Digest());
        Assert.Equal([0.0175, 0.05, 20], Figures(results.Tests[1], "p95 error-rate throughput"));
        Assert.Contains("leave the failed requests out", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(Samples.JMeterAggregate)]
    [InlineData(Samples.JMeterStatistics)]
    [InlineData(
        "Label;Anz. der Proben;Durchschnitt;Mittel;90% Line;95% Line;% Fehler;Durchsatz\n"
            + "Café;200;3.086;2.832;3700;3795;1.50%;15.0/min\nGesamt;200;3086;2832;3700;3795;1.50%;0.25\n"
    )]
    [InlineData(
        "sampler_label,aggregate_report_count,average,aggregate_report_median,aggregate_report_90%_line,"
            + "aggregate_report_95%_line,aggregate_report_error%,aggregate_report_rate\nCafé,200,3086,2832,3700,3795,0.015,0.25\n"
    )]
    public void JMeter_summaries_agree_in_every_form(string summary)
    {
        var tests = Files.Read(summary, Lenient).Tests;
        Assert.Equal([2.832, 3.7, 3.795, 0.015, 0.25], Figures(tests[0], "median p90 p95 error-rate throughput"));
        Assert.Equal(
            summary == Samples.JMeterAggregate ? ["Café", "Total"] : ["Café"],
            tests.Select(test => test.Name)
        );
    }

    [Fact]
    public void The_CSV_of_BenchmarkDotNet_is_named_like_its_JSON()
    {
        using var scratch = new Scratch();
        scratch.Write("Shop.Cart-report.csv", Samples.BenchmarkDotNetCsv);
        var results = ResultFiles.Read([new(scratch.PathOf("Shop.Cart-report.csv"))], new());
        Assert.Equal(
            [
                "Shop.Cart/Total(Items=10,Type=Café) [.NET 8.0] Passed 1.2505E-06",
                "Shop.Cart/Total(Items=10,Type=Café) [.NET 10.0] Passed 9.505E-07",
                "Shop.Cart/Empty the cart Failed",
            ],
            results.Digest()
        );
        Assert.Equal([1536, 0, null], results.Tests.Select(test => test.Summary.AllocatedBytes));
    }

    [Theory]
    [InlineData("Method;Job;Mean;Error\nA;Default;1.250,0 μs;0,5 μs\n", 0.00125)]
    [InlineData("Method;Job;Mean;Error\nA;Default;1 250,5 ms;0,5 ms\n", 1.2505)]
    [InlineData("Method,Job,Mean,Error\nA,Default,\"1,250 ns\",0.5 ns\n", 1.25e-6)]
    [InlineData("Method,Job,Mean [ms],Error [ms],Median [ms]\nA,Default,3.5,0.5,2.5\n", 0.0025)]
    public void The_CSV_of_BenchmarkDotNet_follows_the_culture(string table, double seconds) =>
        Assert.Equal(seconds, Files.Read(table).Tests[0].Summary.Median.Value, 12);

    [Fact]
    public void Cargo_gives_the_middle_figure_and_loses_no_failure() =>
        Assert.Equal(
            [
                "cart::total Passed 1.2505E-06",
                "cart::broken Failed",
                "Café au lait Passed 3.29E-07",
                "sort/10 Passed 0.0025",
                "a name too long for the first column Passed 1.002E-06",
            ],
            Files.Read(Samples.CargoBench).Digest()
        );

    [Theory]
    [InlineData("\e[32mfib\e[0m  time:   [\e[2m1.0 µs\e[0m \e[1m2.0 µs\e[0m \e[2m3.0 µs\e[0m]\n", "fib Passed 2E-06")]
    [InlineData("Benchmarking fib: Warming up for 3.0000 s\nthread 'main' panicked at src/lib.rs:3:5:\n", "fib Failed")]
    [InlineData(
        """{"reason":"benchmark-complete","id":"fib","median":{"estimate":2000.0,"unit":"ns"}}"""
            + "\n{\"reason\":\"x\"}",
        "fib Passed 2E-06"
    )]
    public void Criterion_is_read_in_colour_in_a_panic_and_as_messages(string output, string expected) =>
        Assert.Equal([expected], Files.Read(output).Digest());

    [Fact]
    public void Vitest_falls_back_on_the_mean_below_the_timers_step()
    {
        var results = Files.Read(Samples.Vitest);
        Assert.Equal(
            [
                "cart.bench.ts > Café > total Passed 0.0025",
                "cart.bench.ts > Café > tiny Passed 5E-08",
                "cart.bench.ts > Café > broken Failed",
            ],
            results.Digest()
        );
        Assert.Equal([0.008, null, null], results.Tests.Select(test => test.Figure("p99")));
    }

    [Theory]
    [InlineData("""{ "numTotalTests": 1, "testResults": { "cart": [ { "name": "total", "mean": 2.5 } ] } }""")]
    [InlineData(
        """
            { "testResults": [ { "assertionResults": [ { "fullName": "cart", "status": "passed", "benchmarks": [ { "tasks": [
              { "name": "total", "latency": { "mean": 3, "p50": 2.5 } }, { "name": "stored", "fromStore": true, "latency": { "mean": 1 } } ] } ] } ] } ] }
            """
    )]
    public void Vitest_s_JSON_reporter_is_read_old_and_new(string report) =>
        Assert.Equal(["cart > total Passed 0.0025"], Files.Read(report).Digest());

    private static double?[] Figures(TestResult test, string measures) =>
        [
            .. measures
                .Split(' ')
                .Select(measure => test.Figure(measure) is { } value ? Math.Round(value, 10) : (double?)null),
        ];
}
