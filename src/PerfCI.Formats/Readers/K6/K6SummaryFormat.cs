using System.Globalization;

namespace PerfCI.Formats;

/// <summary>
/// k6's summary: the exported one, whose metrics have no type, what handleSummary is given, and the machine-readable
/// one of newer versions, which lists its metrics.
/// </summary>
public sealed class K6SummaryFormat() : JsonFormat("k6-summary")
{
    private const string Http = "http_req_duration";

    public override string Tool => K6Point.Tool;

    protected override bool HasShape(InputFile input) =>
        input.Json["metadata"].Has("k6Version")
        || (
            input.Json["metrics"] is { IsObject: true } metrics
            && (input.Json.Has("root_group") || metrics.Has(Http) || metrics.Has("iteration_duration"))
        );

    public override ResultSet Read(InputFile input)
    {
        var metrics = MetricsOf(input.Json);
        var tests = new TestCollector(input);
        var untyped = new List<string>();
        foreach (var (name, metric) in metrics)
        {
            if (!IsTrend(metric) || IsPart(name))
                continue;
            if (K6Point.IsBuiltIn(name.Split('{')[0]) ? !IsUnitless(name) : metric["contains"].IsText("time"))
                SummaryOf(name, metrics, input.Json).AddTo(tests[name], input);
            else if (!metric.Has("contains") && !IsUnitless(name))
                untyped.Add(name);
        }

        if (untyped.Count > 0)
            input.WarnOnce(new InputNote.MetricsOfUnknownUnit(untyped.Count, Excerpt.Quoted(untyped[0])));
        input.Requests = metrics.TryGetValue("http_reqs", out var requests) ? Values(requests)["count"].Count ?? 0 : 0;
        return new() { Tests = tests.Finish() };
    }

    private static SortedDictionary<string, JsonItem> MetricsOf(JsonItem summary)
    {
        // k6 writes them in no fixed order.
        var metrics = new SortedDictionary<string, JsonItem>(StringComparer.Ordinal);
        foreach (var metric in summary["results"]["metrics"].Items)
            metrics[metric.Required("name").Name()] = metric;
        foreach (var (name, metric) in summary["metrics"].Members)
            metrics[name.Length is > 0 and <= Limits.NameLength ? name : throw metric.Fault(TestNames.Unfit(name))] =
                metric;
        return metrics;
    }

    private static JsonItem Values(JsonItem metric) => metric["values"].IsObject ? metric["values"] : metric;

    private static bool IsTrend(JsonItem metric) =>
        Values(metric) is var values
        && (values.Has("med") || values.Has("avg") || values.Has("p(95)") || values.Has("p(50)"));

    private static bool IsUnitless(string name) => name.StartsWith("browser_web_vital_cls", StringComparison.Ordinal);

    /// <summary>The phases of a request, and the passed ones alone, would tell the same story again.</summary>
    private static bool IsPart(string name) =>
        name == Http + "{expected_response:true}"
        || (name.StartsWith("http_req_", StringComparison.Ordinal) && !name.StartsWith(Http, StringComparison.Ordinal));

    private static LoadSummary SummaryOf(string name, SortedDictionary<string, JsonItem> metrics, JsonItem file)
    {
        var values = Values(metrics[name]);
        var times = new SampleSummary
        {
            Name = name,
            Mean = Seconds("avg"),
            Min = Seconds("min"),
            Median = Seconds("med") ?? Seconds("p(50)"),
            Max = Seconds("max"),
        };
        var (counted, failed) = (Values(Sibling("http_reqs")), Values(Sibling("http_req_failed")));
        // A rate's "passes" are the times that it was true, so those of http_req_failed are the failures.
        var failures = failed["passes"].Count ?? failed["matches"].Count;
        var requests = values["count"].Count
            ?? counted["count"].Count
            ?? failed["total"].Count
            ?? failures + failed["fails"].Count;
        // A threshold on tags that no request has gives a metric of zeros.
        if (requests is null && times.Max == 0 && name.Contains('{'))
            requests = 0;
        return new(times)
        {
            Requests = requests,
            Failures = failures,
            PerSecond = name.StartsWith(Http, StringComparison.Ordinal)
                ? counted["rate"].Number ?? requests / RunSeconds(metrics, file)
                : null,
            Percentiles =
            [
                .. values
                    .Members.Where(value => RankOf(value.Key) > 0)
                    .Select(value => (RankOf(value.Key), Seconds(value.Key))),
            ],
        };

        double? Seconds(string statistic) => values[statistic].Seconds(TimeScale.Milliseconds);

        // The metric with the same tags, or a value that does not exist.
        JsonItem Sibling(string other) =>
            name.StartsWith(Http, StringComparison.Ordinal)
            && metrics.TryGetValue(other + name[Http.Length..], out var metric)
                ? metric
                : values[other];
    }

    private static double? RunSeconds(SortedDictionary<string, JsonItem> metrics, JsonItem file) =>
        file["config"]["duration"].Number
        ?? (
            metrics.TryGetValue("http_reqs", out var all)
                ? Values(all)["count"].Number / Values(all)["rate"].Number
                : null
        );

    private static double RankOf(string statistic) =>
        statistic is ['p', '(', .. var rank, ')'] && double.TryParse(rank, CultureInfo.InvariantCulture, out var number)
            ? number
            : 0;
}
