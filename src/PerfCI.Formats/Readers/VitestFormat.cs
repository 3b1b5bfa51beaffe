namespace PerfCI.Formats;

/// <summary>
/// The benchmarks of Vitest: its outputJson, and its JSON reporter as it was before that and as it is since.
/// </summary>
public sealed class VitestFormat() : JsonFormat("vitest")
{
    private static readonly (double Rank, string Member)[] Percentiles =
    [
        (75, "p75"),
        (99, "p99"),
        (99.5, "p995"),
        (99.9, "p999"),
    ];

    protected override bool HasShape(InputFile input) =>
        input.Json["files"].First.Has("groups")
        || (input.Json.Has("numTotalTests") && input.Json["testResults"].IsObject)
        || input.Json["testResults"].First["assertionResults"].First.Has("benchmarks");

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        foreach (var group in input.Json["files"].Items.SelectMany(file => file["groups"].Items))
            AddAll(group["fullName"].Note, group["benchmarks"].Items);

        var results = input.Json["testResults"];
        foreach (var (suite, benchmarks) in results.IsObject ? results.Members : [])
            AddAll(suite, benchmarks.Items);
        foreach (var test in results.IsObject ? [] : results.Items.SelectMany(file => file["assertionResults"].Items))
        {
            if (test["status"].IsText("failed"))
                tests[test.Required("fullName").Name()].Fail(test["failureMessages"].First.Note ?? "The test failed.");
            var tasks = test["benchmarks"].Items.SelectMany(benchmark => benchmark["tasks"].Items);
            AddAll(test["fullName"].Note, tasks.Where(task => !task["fromStore"].IsTrue));
        }

        return new() { Tests = tests.Finish() };

        void AddAll(string? group, IEnumerable<JsonItem> benchmarks)
        {
            foreach (var benchmark in benchmarks)
            {
                var own = benchmark.Required("name").Name();
                var name = string.IsNullOrEmpty(group) ? own : $"{group} > {own}";
                var test = tests.Another(
                    name.Length <= Limits.NameLength ? name : throw benchmark.Fault(TestNames.TooLong),
                    Traits.None
                );
                Add(benchmark["latency"].IsObject ? benchmark["latency"] : benchmark, test);
            }
        }
    }

    private static void Add(JsonItem statistics, TestDraft test)
    {
        if (statistics["error"].Exists || !statistics["mean"].Exists)
        {
            test.Fail(
                statistics["error"]["message"].Note ?? "Vitest has no statistics for it, so the benchmark failed."
            );
            return;
        }

        var size = statistics.Has("samplesCount") ? "samplesCount" : "sampleCount";
        var summary = ReportedStatistics.Of(test.Name, statistics, TimeScale.Milliseconds, size, deviation: "sd");
        // A time of 0 lies below the timer's step, and only the mean of many calls sees through that.
        var median = summary.Median ?? statistics["p50"].Seconds(TimeScale.Milliseconds);
        test.Report(summary with { Median = median > 0 ? median : summary.Mean });
        foreach (var (rank, member) in Percentiles)
            test.AddPercentile(
                rank,
                statistics[member].Seconds(TimeScale.Milliseconds) is > 0 and var seconds ? seconds : null
            );
    }
}
