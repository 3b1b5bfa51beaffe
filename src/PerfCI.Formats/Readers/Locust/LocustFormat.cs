using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>Locust's _stats.csv, which was _requests.csv in old versions.</summary>
public sealed partial class LocustFormat() : ResultFormat("locust")
{
    public const string Locust = "locust";

    private static readonly string[] CountTitles = ["requestcount", "requests"];

    public override string Tool => Locust;

    public override Detail Detail => Detail.Rounded;

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet Read(InputFile input)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with Locust's Name, Request Count and Median Response Time was found.");
        var (type, name) = (header.IndexOf("type", "method"), header.IndexOf("name"));
        var (count, failures, rate) = (
            header.IndexOf(CountTitles),
            header.IndexOf("failurecount", "failures"),
            header.IndexOf("requestss")
        );
        var times = new LoadTable(header, Percentile())
        {
            Median = header.IndexOf("medianresponsetime"),
            Mean = header.IndexOf("averageresponsetime"),
            Min = header.IndexOf("minresponsetime"),
            Max = header.IndexOf("maxresponsetime"),
        };

        var tests = new TestCollector(input);
        using var table = times.Open(input, name, count, failures, rate);
        table.ForEachRow(() =>
        {
            var (method, path) = (table.Text(type).Trim(), table.Name().Trim());
            if ((method, path) is ("" or "None", "Aggregated" or "Total") or ("Total", ""))
                return;
            var summary = times.SummaryOf(table) with
            {
                Requests = table.Count(count),
                Failures = table.Count(failures),
                PerSecond = table.Amount(rate)?.Number,
            };
            summary.AddTo(tests[TestNames.OfLabel($"{method} {path}".Trim())], input);
        });
        return new() { Tests = tests.Finish() };
    }

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has("name") && header.Has(CountTitles) && header.Has("medianresponsetime")
        );

    [GeneratedRegex("^([0-9]{1,3}(?:[.,][0-9]{1,6})?) ?%$")]
    private static partial Regex Percentile();
}
