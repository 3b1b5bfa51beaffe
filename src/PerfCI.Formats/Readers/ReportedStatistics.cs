namespace PerfCI.Formats;

/// <summary>
/// The statistics of a JSON object with members called mean, median, min and max, as several tools write it.
/// </summary>
public static class ReportedStatistics
{
    public static SampleSummary Of(string name, JsonItem statistics, TimeScale scale, string size, string deviation) =>
        new()
        {
            Name = name,
            SampleSize = SampleSize(statistics[size]),
            Mean = statistics["mean"].Seconds(scale),
            StandardDeviation = statistics[deviation].Seconds(scale),
            Min = statistics["min"].Seconds(scale),
            Median = statistics["median"].Seconds(scale),
            Max = statistics["max"].Seconds(scale),
        };

    public static int SampleSize(JsonItem count) => (int)Math.Clamp(count.Number ?? 1, 1, int.MaxValue);
}
