namespace PerfCI.Formats.Tests;

/// <summary>A small file in each format, with that format's traps in it.</summary>
internal static partial class Samples
{
    public const string Activity = """
        Name,Passed,Failed,Incomplete,MeasuredTime,Objective,Timestamp,Host,Platform,Version,TestResult,RunIdentifier
        Café/broken,0,1,1,NaN,sample,NaT,<undefined>,<undefined>,<undefined>,,r1
        Café/größe,1,0,0,9.5,warmup,20-Mar-2024 09:15:00,box,win64,24.1,,r1
        Café/größe,1,0,0,1.005,sample,20-Mar-2024 09:15:01,box,win64,24.1,,r1
        Café/größe,1,0,0,0.0625,sample,20-Mar-2024 09:15:02,box,win64,24.1,,r1
        "Café/sum(Kind=""a"")",1,0,0,2e-03,estimation,20-Mar-2024 09:15:03,box,win64,24.1,,r1
        "Café/sum(Kind=""a"")",1,0,0,2.5e-03,sample,20-Mar-2024 09:15:04,box,win64,24.1,,r1
        Café/assumed,0,0,1,NaN,sample,NaT,box,win64,24.1,,r1

        """;

    public const string SummaryTable = """
        Name,SampleSize,Mean,StandardDeviation,Min,Median,Max
        t/a,4,2.5,0.1,2.25,2.375,2.75
        t/b,0,NaN,NaN,NaN,NaN,NaN

        """;

    public const string JMeterCsv = """
        timeStamp,elapsed,label,responseCode,responseMessage,threadName,dataType,success,failureMessage,bytes,sentBytes,grpThreads,allThreads,URL,Latency,IdleTime,Connect
        1700000000000,120,Home,200,OK,Users 1-1,text,true,,512,64,2,3,https://shop.invalid/,100,4,5
        1700000000500,900,Home,200,OK,Users 1-2,text,false,"No ""Welcome""
        on the page",10,64,2,3,https://shop.invalid/,800,0,0
        1700000001000,40,Gone,404,Not Found,Users 1-1,text,true,,1,2,2,3,null,39,0,1

        """;

    public const string JMeterXml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <testResults version="1.2">
          <sample t="300" lt="7" ts="1700000000000" s="true" lb="Café" rc="200" rm="OK" tn="U 1" dt="text" by="9" ng="2" na="3">
            <httpSample t="100" ts="1700000000000" s="false" lb="image"/>
            <responseData>bell &#x7; here</responseData>
          </sample>
          <httpSample t="20" ts="1700000001000" s="false" lb="Pay" rc="200">
            <assertionResult><failure>true</failure><failureMessage>No receipt</failureMessage></assertionResult>
          </httpSample>
        </testResults>
        """;

    public const string JUnit = """
        <?xml version="1.0" encoding="UTF-8"?>
        <testsuites>
          <testsuite name="outer" timestamp="2024-03-20T09:15:00">
            <testsuite name="inner"><testcase name="run" time="34,953.254"/></testsuite>
            <testcase name="run" time="0,125"/>
            <testcase classname="Café" name="twice" time="1"/><testcase classname="Café" name="twice" time="3"/>
            <testcase classname="Café" name="retried" time="9"><failure message="first try"/></testcase>
            <testcase classname="Café" name="retried" time="2"><flakyFailure message="earlier"/></testcase>
            <testcase classname="Café" name="skipped" time="0"><skipped/></testcase>
            <testcase classname="Café" name="untimed"/>
            <testcase classname="Café" name="broken" time="0.001"><error><![CDATA[Boom
        at line 3]]></error></testcase>
          </testsuite>
        </testsuites>
        """;

    public const string BenchmarkDotNet = """
        { "HostEnvironmentInfo": { "ProcessorName": "Some CPU", "RuntimeVersion": ".NET 10.0.1" },
          "Benchmarks": [
            { "DisplayInfo": "Cart.Total: Job-ABCDEF(Runtime=.NET 8.0, Server=True) [N=1, S=a&b]", "Namespace": "Café", "Type": "Cart", "Method": "Total", "Parameters": "N=1&S=a&b",
              "Statistics": { "OriginalValues": [10, 30, 20], "Median": 99, "Skewness": "" }, "Memory": { "TotalOperations": 8, "BytesAllocatedPerOperation": 96 } },
            { "DisplayInfo": "Cart.Total: Job-GHIJKL(Runtime=.NET 10.0, Server=True) [N=1, S=a&b]", "Namespace": "Café", "Type": "Cart", "Method": "Total", "Parameters": "N=1&S=a&b",
              "Statistics": { "OriginalValues": [0, 0] } },
            { "Namespace": null, "Type": "Cart", "Method": "Old", "Parameters": "", "Statistics": { "N": 20, "Median": 500, "Mean": 510 } },
            { "Namespace": "Café", "Type": "Cart", "Method": "Broken", "Parameters": "", "Statistics": null } ] }
        """;

    public const string GoogleBenchmark = """
        { "context": { "date": "2024-03-20T09:15:00+01:00" },
          "benchmarks": [
            { "name": "Sort/8", "run_name": "Sort/8", "run_type": "iteration", "real_time": 2, "time_unit": "us" },
            { "name": "Sort/8", "run_name": "Sort/8", "run_type": "iteration", "real_time": 0.004, "time_unit": "ms" },
            { "name": "Sort/8_median", "run_name": "Sort/8", "run_type": "aggregate", "aggregate_name": "median", "real_time": 99, "time_unit": "us" },
            { "name": "Sort/8_cv", "run_name": "Sort/8", "run_type": "aggregate", "aggregate_name": "cv", "real_time": -NaN, "time_unit": "us" },
            { "name": "Sort_BigO", "run_name": "Sort", "run_type": "aggregate", "aggregate_name": "BigO", "real_coefficient": 1, "big_o": "N" },
            { "name": "NaN_mean", "real_time": 7, "time_unit": "ns" },
            { "name": "Old_mean", "real_time": 5, "time_unit": "ns" }, { "name": "Old_stddev", "real_time": 1, "time_unit": "ns" },
            { "name": "Broken", "run_type": "iteration", "error_occurred": true, "error_message": "No file", "real_time": 0 },
            { "name": "Skipped", "run_type": "iteration", "skipped": true, "real_time": 0 } ] }
        """;

    public const string Pytest = """
        { "machine_info": { "python_implementation": "CPython", "python_version": "3.13.1", "cpu": { "brand_raw": "Some CPU" } },
          "benchmarks": [
            { "name": "test_a", "fullname": "one.py::test_a", "stats": { "median": 0.5, "mean": 0.6, "rounds": 7 } },
            { "name": "test_a", "fullname": "two.py::test_a", "stats": { "median": 9, "data": [1, 2, 4] } } ] }
        """;

    public const string Jmh = """
        [ { "benchmark": "a.B.run", "mode": "thrpt", "threads": 4, "jdkVersion": "21", "params": { "size": "10", "kind": "x" },
            "primaryMetric": { "score": 3, "scoreError": "NaN", "scoreUnit": "ops/ms", "rawData": [[1], [4]] },
            "secondaryMetrics": { "gc.alloc.rate.norm": { "score": 48, "scoreUnit": "B/op" } } },
          { "benchmark": "a.B.run", "mode": "sample", "threads": 1,
            "primaryMetric": { "score": 4, "scoreUnit": "us/op", "rawDataHistogram": [[[[9, 1], [2, 3]]], [[[5, 1]]]] } } ]
        """;

    public const string Hyperfine = """
        { "results": [
          { "command": "make -j2", "median": 9, "times": [1, 2, 3] },
          { "command": "flaky", "times": [1, 0.001, 0.002], "exit_codes": [0, 1, null] },
          { "command": "cat data", "times": [1], "parameters": { "size": "1" } }, { "command": "cat data", "times": [2], "parameters": { "size": "2" } } ] }
        """;

    public const string Go = """
        pkg: shop/cart
        cpu: Some CPU
        BenchmarkTotal-8   1000   10.0 ns/op   96 B/op   1 allocs/op
        a log line that mentions 5 ns/op
        BenchmarkTotal-8   1000   3.5 items/op   30.0 ns/op   96 B/op
        BenchmarkChatty-8   starting up
             200   7.5 ns/op
        ok  	shop/cart	1.0s
        pkg: shop/stock
        BenchmarkTotal-8   1000   50 ns/op
        BenchmarkBroken-8
            stock_test.go:9: no database
        --- FAIL: BenchmarkBroken-8
        FAIL	shop/stock	0.1s
        FAIL	shop/pay [build failed]

        """;

    public const string ActionCustom = """
        [ { "name": "load", "unit": "ms", "value": 12.5 }, { "name": "serve", "unit": "ops/sec", "value": 4 }, { "name": "size", "unit": "MB", "value": 3 } ]
        """;

    public const string ActionHistory = """
        window.BENCHMARK_DATA = { "entries": { "linux": [
          { "commit": { "id": "bbbbbbbbbb", "author": { "name": "Somebody" } }, "date": 1700000100000, "benches": [ { "name": "load", "unit": "ns", "value": 2 } ] },
          { "commit": { "id": "aaaaaaaaaa" }, "date": 1700000000000, "benches": [ { "name": "load", "unit": "iter/sec", "value": 8 } ] } ] } };
        """;

    public static IReadOnlyDictionary<string, string> ByFormat { get; } =
        new Dictionary<string, string>
        {
            ["perfci"] = File.ReadAllText(Checkout.PathOf("tests/PerfCI.Formats.Tests/Releases/results-1.json")),
            ["test-activity"] = Activity,
            ["summary-table"] = SummaryTable,
            ["jmeter-csv"] = JMeterCsv,
            ["jmeter-xml"] = JMeterXml,
            ["junit"] = JUnit,
            ["benchmarkdotnet"] = BenchmarkDotNet,
            ["google-benchmark"] = GoogleBenchmark,
            ["pytest-benchmark"] = Pytest,
            ["jmh"] = Jmh,
            ["hyperfine"] = Hyperfine,
            ["go"] = Go,
            ["github-action-benchmark"] = ActionCustom,
            ["data-js"] = ActionHistory,
            ["k6-summary"] = K6Summary,
            ["k6-csv"] = K6Csv,
            ["k6-json"] = K6Json,
            ["locust"] = Locust,
            ["locust-json"] = LocustJson,
            ["gatling"] = Gatling,
            ["nbomber"] = NBomber,
            ["jmeter-aggregate"] = JMeterAggregate,
            ["jmeter-statistics"] = JMeterStatistics,
            ["benchmarkdotnet-csv"] = BenchmarkDotNetCsv,
            ["criterion"] = Criterion,
            ["cargo-bench"] = CargoBench,
            ["vitest"] = Vitest,
        };

    /// <summary>From the list of formats itself, so that a new one cannot go without a sample.</summary>
    public static TheoryData<string> Formats => [.. ResultFormat.All.Select(format => format.Name)];
}
