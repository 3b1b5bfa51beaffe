namespace PerfCI.Formats;

/// <summary>Google Benchmark's JSON, in which samples, their aggregates and complexity fits share one list.</summary>
public sealed class GoogleBenchmarkFormat() : JsonFormat("google-benchmark")
{
    /// <summary>The library counts allocations over a short run of its own, of at most this many iterations.</summary>
    private const int MemoryIterations = 16;

    protected override bool HasShape(InputFile input) =>
        input.Json["benchmarks"] is { IsList: true } rows
        && (input.Json.Has("context") || rows.First.Has("real_time") || rows.First.Has("run_type"));

    public override ResultSet Read(InputFile input)
    {
        var context = input.Json["context"];
        var started = context["date"].Timestamp();
        var rows = input.Json.Required("benchmarks").Items.ToList();
        var names = rows.Select(row => row.Required("name").Name()).ToHashSet();
        var tests = new TestCollector(input);
        var summaries = new Dictionary<TestDraft, SampleSummary>();
        var families = new Dictionary<(string Name, double? Family), TestDraft>();
        var program = new Traits(Traits.Of("program", context["executable"].Note?.Split('/', '\\')[^1]));
        foreach (var row in rows)
        {
            var (name, aggregate) = Identify(row, names);
            if (aggregate is "BigO" or "RMS" || row.Has("big_o") || row.Has("rms"))
                continue;

            // A name can be registered twice, and then only the family differs. Its number moves with any new benchmark.
            var family = (name, row["family_index"].Number);
            if (!families.TryGetValue(family, out var test))
                families[family] = test = tests.Another(name, program);
            test.SamplesAreBatches |= row["iterations"].Number is not 1;
            test.Timestamp = started;
            if (row["error_occurred"].IsTrue)
                test.Fail(row["error_message"].Note ?? "The benchmark reported an error.");
            else if (row["skipped"].IsTrue)
                test.Skip(row["skip_message"].Note ?? "The benchmark was skipped.");
            else if (aggregate is not null)
                summaries[test] = With(
                    summaries.GetValueOrDefault(test)
                        ?? new() { Name = name, SampleSize = ReportedStatistics.SampleSize(row["repetitions"]) },
                    aggregate,
                    row
                );
            else if (SecondsOf(row) is { } seconds)
                test.AddSample(
                    seconds,
                    row["total_allocated_bytes"].Number / Math.Clamp(row["iterations"].Number ?? 1, 1, MemoryIterations)
                );
        }

        foreach (var (test, summary) in summaries)
            test.Report(summary);
        return new() { Tests = tests.Finish(), Host = context["host_name"].Note };
    }

    /// <summary>
    /// Splits off the suffix by which old versions mark an aggregate. A benchmark may end in "_mean" itself, but then
    /// has no "_stddev" beside it.
    /// </summary>
    public static (string Name, string? Aggregate) BySuffix(string name, HashSet<string> names) =>
        name.LastIndexOf('_') is > 0 and var at
        && (
            name[(at + 1)..] is "BigO" or "RMS"
            || (names.Contains(name[..at] + "_mean") && names.Contains(name[..at] + "_stddev"))
        )
            ? (name[..at], name[(at + 1)..])
            : (name, null);

    private static (string Name, string? Aggregate) Identify(JsonItem row, HashSet<string> names)
    {
        var name = row["name"].Name();
        if (!row.Has("run_type"))
            return BySuffix(name, names);

        var aggregate = row["run_type"].IsText("aggregate")
            ? row["aggregate_name"].Note ?? name[(name.LastIndexOf('_') + 1)..]
            : null;
        var suffixed =
            aggregate is not null
            && name.Length > aggregate.Length + 1
            && name.EndsWith("_" + aggregate, StringComparison.Ordinal);
        return (
            row["run_name"].Exists ? row["run_name"].Name()
            : suffixed ? name[..^(aggregate?.Length + 1 ?? 0)]
            : name,
            aggregate
        );
    }

    private static SampleSummary With(SampleSummary summary, string aggregate, JsonItem row) =>
        aggregate switch
        {
            "mean" => summary with { Mean = SecondsOf(row) },
            "median" => summary with { Median = SecondsOf(row) },
            "stddev" => summary with { StandardDeviation = SecondsOf(row) },
            "min" => summary with { Min = SecondsOf(row) },
            "max" => summary with { Max = SecondsOf(row) },
            _ => summary,
        };

    private static double? SecondsOf(JsonItem row) =>
        row.Required("real_time").Seconds(row["time_unit"].Exists ? row["time_unit"].Scale() : TimeScale.Nanoseconds);
}
