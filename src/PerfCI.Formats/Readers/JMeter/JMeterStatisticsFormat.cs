namespace PerfCI.Formats;

/// <summary>The statistics.json of JMeter's dashboard.</summary>
public sealed class JMeterStatisticsFormat() : JsonFormat("jmeter-statistics")
{
    // JMeter's defaults. The file does not say whether the user has changed them.
    private static readonly (double Rank, string Member)[] Percentiles =
    [
        (90, "pct1ResTime"),
        (95, "pct2ResTime"),
        (99, "pct3ResTime"),
    ];

    public override string Tool => JMeterCsvFormat.JMeter;

    protected override bool HasShape(InputFile input) =>
        input.Json.IsObject && input.Json.Members.Take(1).Any(entry => entry.Value.Has("meanResTime"));

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        foreach (var (label, entry) in input.Json.Members.Where(entry => entry.Key != "Total"))
        {
            var times = new SampleSummary
            {
                Name = label.Length <= Limits.NameLength ? label : throw entry.Fault(TestNames.TooLong),
                Mean = entry.Required("meanResTime").Seconds(TimeScale.Milliseconds),
                Min = Seconds("minResTime"),
                Median = Seconds("medianResTime"),
                Max = Seconds("maxResTime"),
            };
            var summary = new LoadSummary(times)
            {
                Requests = entry["sampleCount"].Count,
                Failures = entry["errorCount"].Count,
                PerSecond = entry["throughput"].Number,
                Percentiles = Array.ConvertAll(Percentiles, percentile =>
                    (percentile.Rank, Seconds(percentile.Member))
                ),
            };
            summary.AddTo(tests[TestNames.OfLabel(label)], input);

            double? Seconds(string member) => entry[member].Seconds(TimeScale.Milliseconds);
        }

        input.Requests = input
            .Json.Members.Where(entry => entry.Key != "Total")
            .Sum(entry => entry.Value["sampleCount"].Count ?? 0);
        return new() { Tests = tests.Finish() };
    }
}
