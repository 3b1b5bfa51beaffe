using System.Globalization;

namespace PerfCI.Formats;

/// <summary>Locust's final statistics as JSON, with how often each rounded response time occurred.</summary>
public sealed class LocustJsonFormat() : JsonFormat("locust-json")
{
    public override string Tool => LocustFormat.Locust;

    protected override bool HasShape(InputFile input) =>
        input.Json.First.Has("num_requests") && input.Json.First.Has("response_times");

    public override ResultSet Read(InputFile input)
    {
        var entries = input.Json.Items.ToList();
        var seconds =
            entries.Max(entry => entry["last_request_timestamp"].Number)
            - entries.Min(entry => entry["start_time"].Number);
        var tests = new TestCollector(input);
        foreach (var entry in entries)
        {
            var test = tests[$"{entry["method"].Note} {entry.Required("name").Name()}".TrimStart()];
            var (calls, requests) = (CallsOf(entry.Required("response_times")), entry.Required("num_requests").Count);
            var times = new SampleSummary
            {
                Name = test.Name,
                Mean = calls is null
                    ? null
                    : entry["total_response_time"].Seconds(TimeScale.Milliseconds) / calls.Counts.Sum(),
                Min = entry["min_response_time"].Seconds(TimeScale.Milliseconds),
                Median = calls?.At(50),
                Max = entry["max_response_time"].Seconds(TimeScale.Milliseconds),
            };
            test.Calls = calls;
            new LoadSummary(times)
            {
                Requests = requests,
                Failures = entry["num_failures"].Count,
                PerSecond = seconds > 0 ? requests / seconds : null,
            }.AddTo(test, input);
        }

        return new() { Tests = tests.Finish() };
    }

    private static Distribution? CallsOf(JsonItem times)
    {
        var buckets = times
            .Members.Select(bucket => (Seconds: SecondsOf(bucket.Key, bucket.Value), Count: bucket.Value.Count ?? 0))
            .Where(bucket => bucket.Count > 0)
            .Order()
            .ToList();
        return buckets.Count == 0
            ? null
            : new([.. buckets.Select(bucket => bucket.Seconds)], [.. buckets.Select(bucket => bucket.Count)]);
    }

    private static double SecondsOf(string milliseconds, JsonItem place) =>
        double.TryParse(milliseconds, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var time)
        && time / 1e3 is >= 0 and <= Limits.Seconds
            ? time / 1e3
            : throw place.Fault($"{Excerpt.Quoted(milliseconds)} is not a number of milliseconds.");
}
