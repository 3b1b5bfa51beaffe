namespace PerfCI.Formats;

/// <summary>github-action-benchmark's custom format: a list of names, units and values.</summary>
public sealed class ActionBenchmarkFormat() : JsonFormat("github-action-benchmark")
{
    protected override bool HasShape(InputFile input) =>
        (input.Json.IsList ? input.Json.First : input.Json) is var bench && bench.Has("name") && bench.Has("value");

    public override ResultSet Read(InputFile input)
    {
        // PowerShell's ConvertTo-Json leaves the brackets off a list of one.
        var tests = TestsOf(input.Json.IsObject ? [input.Json] : [.. input.Json.Items], tool: null, input);
        return new() { Tests = tests };
    }

    /// <param name="time">A past build's. One entry without a unit is no reason to refuse a whole history.</param>
    /// <param name="tool">The tool whose output the action read, if any.</param>
    public static IReadOnlyList<TestResult> TestsOf(
        List<JsonItem> benches,
        string? tool,
        InputFile input,
        DateTimeOffset? time = null
    )
    {
        var tests = new TestCollector(input);
        var names = benches.Select(bench => bench.Required("name").Name()).ToHashSet();
        foreach (var bench in benches)
        {
            // After Go's own unit, the action leaves the rest of the line.
            var unit = ((time is null ? bench.Required("unit") : bench["unit"]).Text ?? "").Split('\t')[0];
            var value = bench.Has("value") ? bench["value"] : bench.Required("value");
            // Go's time is the one in ns/op, whatever other times a benchmark reports.
            var scale = tool == "go" && ActionNames.IsGoMetric(bench, unit) ? null : FreeUnit.TimeIn(unit);
            if (ActionNames.Of(bench, tool, names, unit) is not { } name)
                continue;

            var test = tests[name, new(StatisticIn(unit))];
            (test.Timestamp, test.SamplesAreBatches) = (time, true);
            if (scale is { } known && value.Seconds(known) is { } seconds)
                test.AddSample(seconds);
            else if (scale is null && value.Number is { } number)
                test.AddFigure(FreeUnit.FigureOf(unit, number, MoreIsBetter(tool)));
        }

        return tests.Finish();
    }

    /// <summary>"median ms" and "p95 ms" under one name are no repeats.</summary>
    private static Trait? StatisticIn(string unit)
    {
        var words = unit.ToLowerInvariant()
            .Split([' ', '(', ')', '[', ']', ',', '_'], StringSplitOptions.RemoveEmptyEntries);
        var other = words
            .Where(word => word == "min" || TimeScale.Parse(word) is null)
            .Where(word => char.IsLetter(word[0]));
        return words.Length > 1 && FreeUnit.TimeIn(unit) is not null
            ? Traits.Of("statistic", string.Join(' ', other))
            : null;
    }

    private static bool? MoreIsBetter(string? tool) =>
        tool switch
        {
            "customBiggerIsBetter" => true,
            "customSmallerIsBetter" => false,
            _ => null,
        };
}
