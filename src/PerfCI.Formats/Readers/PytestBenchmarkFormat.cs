namespace PerfCI.Formats;

/// <summary>pytest-benchmark's JSON, with or without the raw times.</summary>
public sealed class PytestBenchmarkFormat() : JsonFormat("pytest-benchmark")
{
    protected override bool HasShape(InputFile input) =>
        input.Json["benchmarks"] is { IsList: true } rows
        && (input.Json.Has("machine_info") || rows.First.Has("stats"));

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        var saved = input.Json["datetime"].Timestamp();
        foreach (var benchmark in input.Json.Required("benchmarks").Items)
        {
            var test = tests[
                (benchmark["fullname"].Exists ? benchmark["fullname"] : benchmark.Required("name")).Name()
            ];
            test.Timestamp = saved;
            if (benchmark["has_error"].IsTrue || !benchmark["stats"].Exists)
            {
                test.Fail("pytest-benchmark has no statistics for it, so the benchmark failed.");
                continue;
            }

            // Where someone has cut the long list short and left a remark in it, the statistics are the better account.
            var times = benchmark["stats"]["data"].Items;
            foreach (
                var seconds in times.Any(time => time.Note?.Contains(' ') == true)
                    ? []
                    : times.Select(time => time.Seconds(TimeScale.Seconds)).OfType<double>()
            )
                test.AddSample(seconds);
            test.SamplesAreBatches = benchmark["stats"]["iterations"].Number > 1;
            if (!test.SamplesAreBatches && test.Measurements == 0)
            {
                test.AddPercentile(25, benchmark["stats"]["q1"].Seconds(TimeScale.Seconds));
                test.AddPercentile(75, benchmark["stats"]["q3"].Seconds(TimeScale.Seconds));
            }

            test.Report(
                ReportedStatistics.Of(
                    test.Name,
                    benchmark["stats"],
                    TimeScale.Seconds,
                    size: "rounds",
                    deviation: "stddev"
                )
            );
        }

        var machine = input.Json["machine_info"];
        return new()
        {
            Tests = tests.Finish(),
            Host = machine["node"].Note,
            CpuModel = machine["cpu"]["brand_raw"].Note ?? machine["cpu"]["brand"].Note,
            Runtime = machine["python_version"].Note is { } version
                ? $"{machine["python_implementation"].Note ?? "Python"} {version}"
                : null,
        };
    }
}
