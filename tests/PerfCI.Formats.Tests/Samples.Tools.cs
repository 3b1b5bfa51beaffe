namespace PerfCI.Formats.Tests;

internal static partial class Samples
{
    public const string K6Summary = """
        { "root_group": { "name": "", "groups": {}, "checks": {} },
          "metrics": {
            "http_req_waiting": { "avg": 48, "med": 29, "max": 700 },
            "http_req_duration": { "avg": 50, "min": 5, "med": 30, "max": 705, "p(90)": 96, "p(99.9)": 400 },
            "http_req_duration{expected_response:true}": { "avg": 42, "med": 29.5, "max": 390 },
            "http_req_duration{name:pay}": { "avg": 117, "med": 80, "max": 705, "count": 50 },
            "http_req_duration{name:unused}": { "avg": 0, "med": 0, "max": 0 },
            "http_req_failed": { "passes": 4, "fails": 196, "value": 0.02 },
            "http_reqs": { "count": 200, "rate": 20 },
            "cart_items": { "avg": 3, "med": 3, "max": 3 },
            "vus": { "value": 1, "min": 1, "max": 5 } } }
        """;

    public const string K6Csv = """
        metric_name,timestamp,metric_value,check,error,error_code,expected_response,group,method,name,proto,scenario,status,url,extra_tags
        http_reqs,1700000001,1.000000,,,,true,,GET,café,HTTP/1.1,default,200,café,
        http_req_duration,1700000001,40.500000,,,,true,,GET,café,HTTP/1.1,default,200,café,
        http_req_waiting,1700000001,39.000000,,,,true,,GET,café,HTTP/1.1,default,200,café,
        http_req_duration,1700000002,60.000000,,,1404,true,,POST,café,HTTP/1.1,default,404,café,
        http_req_duration,1700000003,1000.000000,,request timeout,1050,false,::shop::pay,POST,card,,evening,0,card,
        vus,1700000003,1.000000,,,,,,,,,,,,

        """;

    public const string K6Json = """
        {"type":"Metric","data":{"name":"http_req_duration","type":"trend","contains":"time","submetrics":null},"metric":"http_req_duration"}
        {"metric":"http_req_duration","type":"Point","data":{"time":"2023-11-14T22:13:21.25Z","value":40.5,"tags":{"expected_response":"true","group":"","method":"GET","name":"caf\u00e9","scenario":"default","status":"200"}}}
        {"type":"Point","data":{"time":"2023-11-14T23:13:22+01:00","value":"60","tags":{"error_code":"1404","expected_response":"true","method":"POST","name":"café","status":"404"}},"metric":"http_req_duration"}
        {"metric":"http_req_duration","type":"Point","data":{"time":"2023-11-14T22:13:23Z","value":1000,"tags":{"error":"request timeout","error_code":"1050","group":"::shop::pay","method":"POST","name":"card","scenario":"evening","status":"0"}}}
        {"type":"Metric","data":{"name":"login","type":"trend","contains":"time"},"metric":"login"}
        {"metric":"login","type":"Point","data":{"time":"2023-11-14T22:13:23Z","value":7,"tags":null}}
        {"type":"Metric","data":{"name":"items","type":"trend","contains":"default"},"metric":"items"}
        {"metric":"items","type":"Point","data":{"time":"2023-11-14T22:13:23Z","value":3,"tags":null}}

        """;

    public const string Locust = """
        Type,Name,Request Count,Failure Count,Median Response Time,Average Response Time,Min Response Time,Max Response Time,Average Content Size,Requests/s,Failures/s,50%,95%,99.9%,100%
        GET,/café,300,0,26,30.5,7.25,106.5,0.0,20.5,0.0,27,61,110,110
        POST,/café,200,10,81,114.5,18.5,555.5,0.0,13.5,0.7,81,390,560,560
        GET,/down,4,4,2,2.5,1.5,3.5,0.0,0.25,0.25,2,4,4,4
        GET,/never,0,0,0,0,0,0,0,0.0,0.0,N/A,N/A,N/A,N/A
        ,Aggregated,504,14,46,72.5,1.5,555.5,0.0,34.25,0.95,46,260,560,560

        """;

    public const string LocustJson = """
        [ { "name": "/café", "method": "GET", "start_time": 1700000000.5, "last_request_timestamp": 1700000010.5, "num_requests": 101,
            "num_failures": 0, "total_response_time": 5050.0, "response_times": { "400": 6, "26": 95 } } ]
        """;

    public const string Gatling =
        "RUN\tshop.Simulation\tshop\t1700000000000\t \t3.9.5\n"
        + "USER\tBuyers\tSTART\t1700000000010\n"
        + "REQUEST\t\tcafé\t1700000000020\t1700000000060\tOK\t \n"
        + "REQUEST\tCheckout,Pay\tcard\t1700000000100\t1700000000400\tOK\t \n"
        + "REQUEST\tCheckout,Pay\tcard\t1700000001000\t1700000002020\tKO\tstatus.find.is(200), but actually found 503\n"
        + "GROUP\tCheckout,Pay\t1700000000100\t1700000002020\t1320\tKO\n"
        + "USER\tBuyers\tEND\t1700000002030\n";

    public const string NBomber = """
        test_suite,test_name,scenario,duration,step_name,request_count,ok,failed,ok_rps,ok_min,ok_mean,ok_max,ok_50_percent,ok_95_percent,ok_std_dev,fail_50_percent
        shop,nightly,café,00:01:00,global information,600,600,0,10,12.5,60.5,200.5,55.5,120.5,9.5,0
        shop,nightly,café,00:01:00,order,1200,1140,60,19,3.5,9.5,44.5,8.25,17.5,3.5,900

        """;

    public const string JMeterAggregate = """
        Label,# Samples,Average,Median,90% Line,95% Line,99.9% Line,Min,Max,Error %,Throughput,Received KB/sec
        Café,200,3086,2832,3700,3795,3797,2119,3797,1.500%,.25,2662.79
        Total,40,20,18,30,35,50,10,50,0.000%,.05,1.5
        TOTAL,240,2575,2700,3650,3790,3797,10,3797,1.250%,.30,2664.29

        """;

    public const string JMeterStatistics = """
        { "Café": { "transaction": "Café", "sampleCount": 200, "errorCount": 3, "errorPct": 1.5, "meanResTime": 3086.5, "medianResTime": 2832.0,
                    "minResTime": 2119.0, "maxResTime": 3797.0, "pct1ResTime": 3700.0, "pct2ResTime": 3795.0, "pct3ResTime": 3797.0, "throughput": 0.25 },
          "Total": { "transaction": "Total", "sampleCount": 200, "errorCount": 3, "meanResTime": 3086.5, "medianResTime": 2832.0 } }
        """;

    public const string BenchmarkDotNetCsv = """
        Method,Job,Platform,Runtime,Server,IterationCount,WarmupCount,Items,Type,Mean,Error,StdDev,Gen0,Allocated
        Total,Job-ABCDEF,X64,.NET 8.0,False,Default,Default,10,Café,"1,250.5 ns",2.25 ns,1.5 ns,0.0114,1.5 KB
        Total,Job-GHIJKL,X64,.NET 10.0,False,Default,Default,10,Café,950.5 ns,2.25 ns,1.5 ns,0.0000,0 B
        'Empty the cart',Job-ABCDEF,X64,.NET 8.0,False,Default,Default,?,?,NA,NA,NA,NA,NA

        """;

    public const string Criterion = """
        { "mean": { "confidence_interval": { "lower_bound": 1200.0 }, "point_estimate": 1300.0 }, "median": { "point_estimate": 1250.0 },
          "slope": null, "std_dev": { "point_estimate": 20.0 } }
        """;

    public const string CargoBench = """
        running 3 tests
        test unit::adds ... ignored
        test cart::total     ... bench:       1,250.50 ns/iter (+/- 4.25)
        test cart::broken    ... FAILED
        test Café au lait ... 
        Warning: Unable to complete 100 samples in 5.0s.
        bench:         329 ns/iter (+/- 4)

        Benchmarking sort/10: Analyzing
        sort/10                 time:   [1.5000 ms 2.5000 ms 3.5000 ms]
                                thrpt:  [1.0 MiB/s 2.0 MiB/s 3.0 MiB/s]
                         change:
                                time:   [-1.0% +0.5% +2.0%] (p = 0.50 > 0.05)
        a name too long for the first column
                                time:   [998.00 ns 1.0020 us 1.0100 us]

        """;

    public const string Vitest = """
        { "files": [ { "filepath": "/builds/1/cart.bench.ts", "groups": [ { "fullName": "cart.bench.ts > Café", "benchmarks": [
          { "id": "-123_0_0", "name": "total", "min": 1.5, "max": 9, "mean": 2.75, "median": 2.5, "p99": 8, "sd": 0.5, "sampleCount": 180, "samples": [] },
          { "id": "-123_0_1", "name": "tiny", "min": 0, "max": 0.1, "mean": 0.00005, "median": 0, "p99": 0, "sampleCount": 9000000 },
          { "id": "-123_0_2", "name": "broken", "rank": 0, "rme": 0, "samples": [] } ] } ] } ] }
        """;
}
