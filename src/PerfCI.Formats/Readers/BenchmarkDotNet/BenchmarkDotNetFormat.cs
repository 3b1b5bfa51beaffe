namespace PerfCI.Formats;

/// <summary>BenchmarkDotNet's JSON reports, brief or full.</summary>
public sealed class BenchmarkDotNetFormat() : JsonFormat("benchmarkdotnet")
{
    public const string BenchmarkDotNet = "benchmarkdotnet";

    public const string NoStatistics =
        "BenchmarkDotNet has no statistics for it, so the benchmark failed. Its log has the reason.";

    private static readonly TimeScale Nanoseconds = TimeScale.Nanoseconds;

    protected override bool HasShape(InputFile input) =>
        input.Json.Has("HostEnvironmentInfo") || input.Json["Benchmarks"].First.Has("Statistics");

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        var benchmarks = input.Json.Required("Benchmarks").Items.ToList();
        var host = input.Json["HostEnvironmentInfo"];
        var runtime = host["RuntimeVersion"].Note ?? host["ClrVersion"].Note;
        foreach (var (benchmark, (name, former)) in benchmarks.Zip(BenchmarkDotNetNames.Of(benchmarks, input)))
        {
            var test = tests[name, former.Count > 0 ? Traits.None : BenchmarkDotNetJob.Of(benchmark).TraitsOn(runtime)];
            (test.Parameters, test.FormerNames) = (BenchmarkDotNetNames.ParametersOf(benchmark), former);
            Add(benchmark, test);
        }

        return new()
        {
            Tests = tests.Finish(),
            CpuModel = host["ProcessorName"].Note ?? host["ProcessorName"]["Value"].Note,
            Runtime = runtime,
        };
    }

    private static void Add(JsonItem benchmark, TestDraft test)
    {
        var statistics = benchmark["Statistics"];
        if (!statistics.IsObject)
        {
            test.Fail(NoStatistics);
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

        test.SamplesAreBatches = !MeasuresSingleCalls(benchmark);
        test.Report(
            ReportedStatistics.Of(test.Name, statistics, Nanoseconds, size: "N", deviation: "StandardDeviation") with
            {
                AllocatedBytes = bytes,
            }
        );
    }

    /// <summary>Only the full report says how many calls an iteration had.</summary>
    private static bool MeasuresSingleCalls(JsonItem benchmark)
    {
        var results = benchmark["Measurements"]
            .Items.Where(measurement => measurement["IterationStage"].IsText("Result"))
            .ToList();
        return results.Count > 0 && results.TrueForAll(result => result["Operations"].Number == 1);
    }
}
