namespace PerfCI.Formats;

/// <summary>BenchmarkDotNet's JSON reports, brief or full.</summary>
public sealed class BenchmarkDotNetFormat() : ResultFormat("benchmarkdotnet")
{
    private static readonly TimeScale Nanoseconds = new(1e9);

    public override bool Recognises(InputFile input) =>
        input.IsJson && (input.Json.Has("HostEnvironmentInfo") || input.Json["Benchmarks"].First.Has("Statistics"));

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input.Options);
        var benchmarks = input.Json.Required("Benchmarks").Items.ToList();
        foreach (var (benchmark, name) in benchmarks.Zip(BenchmarkDotNetNames.Of(benchmarks)))
        {
            tests[name].Parameters = BenchmarkDotNetNames.ParametersOf(benchmark);
            Add(benchmark, tests[name]);
        }

        var host = input.Json["HostEnvironmentInfo"];
        return new()
        {
            Tests = tests.Finish(),
            CpuModel = host["ProcessorName"].Note ?? host["ProcessorName"]["Value"].Note,
            Runtime = host["RuntimeVersion"].Note ?? host["ClrVersion"].Note,
        };
    }

    private static void Add(JsonItem benchmark, TestDraft test)
    {
        var statistics = benchmark["Statistics"];
        if (!statistics.IsObject)
        {
            test.Fail("BenchmarkDotNet has no statistics for it, so the benchmark failed. Its log has the reason.");
            return;
        }

        // Without the memory diagnoser, some versions report 0 bytes over 0 operations.
        var bytes =
            benchmark["Memory"]["TotalOperations"].Number is not 0
            && benchmark["Memory"]["BytesAllocatedPerOperation"].Number is >= 0 and var allocated
                ? allocated
                : (double?)null;
        foreach (var value in statistics["OriginalValues"].Items)
        {
            if (value.Seconds(Nanoseconds) is { } seconds)
                test.AddSample(seconds, bytes);
        }

        test.Report(
            ReportedStatistics.Of(test.Name, statistics, Nanoseconds, size: "N", deviation: "StandardDeviation") with
            {
                AllocatedBytes = bytes,
            }
        );
    }
}
