namespace PerfCI.Formats;

/// <summary>github-action-benchmark's custom format: a list of names, units and values.</summary>
public sealed class ActionBenchmarkFormat() : ResultFormat("github-action-benchmark")
{
    public override bool Recognises(InputFile input) =>
        input.IsJson
        && (input.Json.IsList ? input.Json.First : input.Json) is var bench
        && bench.Has("name")
        && bench.Has("value");

    public override ResultSet Read(InputFile input)
    {
        var skipped = new List<string>();
        // PowerShell's ConvertTo-Json leaves the brackets off a list of one.
        var tests = TestsOf(input.Json.IsObject ? [input.Json] : [.. input.Json.Items], tool: null, input, skipped);
        WarnOfSkipped(input, skipped);
        return new() { Tests = tests };
    }

    /// <param name="tool">The tool whose output the action read, if any.</param>
    /// <param name="skipped">Gains a description of each value that is not a time.</param>
    public static IReadOnlyList<TestResult> TestsOf(
        List<JsonItem> benches,
        string? tool,
        InputFile input,
        List<string> skipped,
        DateTimeOffset? time = null
    )
    {
        var tests = new TestCollector(input.Options);
        var names = benches.Select(bench => bench.Required("name").Name()).ToHashSet();
        foreach (var bench in benches)
        {
            // After Go's own unit, the action leaves the rest of the line.
            var unit = (bench.Required("unit").Text ?? "").Split('\t')[0];
            if (TimeScale.Parse(unit) is not { } scale)
            {
                skipped.Add($"{Excerpt.Quoted(bench["name"].Name())} in {Excerpt.Quoted(unit)}");
            }
            else if (ActionNames.Of(bench, tool, names, scale) is { } name)
            {
                var test = tests[name];
                test.Timestamp = time;
                if ((bench.Has("value") ? bench["value"] : bench.Required("value")).Seconds(scale) is { } seconds)
                    test.AddSample(seconds);
            }
        }

        return tests.Finish();
    }

    public static void WarnOfSkipped(InputFile input, List<string> skipped)
    {
        if (skipped.Count > 0)
            input.WarnOnce(
                $"skipped {Units.Count(skipped.Distinct().Count(), "figure")} whose unit is no time and no rate of calls, such as {skipped[0]}."
            );
    }
}
