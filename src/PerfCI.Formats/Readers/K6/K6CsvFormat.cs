namespace PerfCI.Formats;

/// <summary>k6's CSV, with a row for each point of each metric.</summary>
public sealed class K6CsvFormat() : RowFormat("k6-csv")
{
    // Enough to count for a warning.
    private const int MostCustomMetrics = 1000;

    public override string Tool => K6Point.Tool;

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet ReadRows(InputFile input, IRowSink sink)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with k6's metric_name and metric_value was found.");
        var (metric, value, timestamp) = (
            header.IndexOf("metricname"),
            header.IndexOf("metricvalue"),
            header.IndexOf("timestamp")
        );
        var tags = Array.ConvertAll(K6Point.TagNames, tag => header.IndexOf(Words.Key(tag)));

        using var table = new Table(input, header, metric, value);
        var scale = table.ScaleOf(value, TimeScale.Milliseconds);
        table.Preview(timestamp, value);
        var point = new K6Point();
        var custom = new HashSet<string>();
        var any = false;
        table.ForEachRow(() =>
        {
            var name = table.TypedName(metric);
            if (K6Point.IsRequest(name))
                AddRequest(name);
            else if (!K6Point.IsBuiltIn(name) && custom.Count < MostCustomMetrics)
                custom.Add(name);
        });

        if (custom.Count > 0)
            input.WarnOnce(new InputNote.MetricsOfUnknownUnit(custom.Count, Excerpt.Quoted(custom.First())));
        if (!any)
            input.HasNothing("it holds no request's time");
        return new() { Tests = [] };

        void AddRequest(string name)
        {
            for (var tag = 0; tag < tags.Length; tag++)
                point.Tags[tag] = table.Text(tags[tag]).Trim();
            var seconds = table.Seconds(value, scale) ?? throw table.Fault(value, "is not a number of milliseconds");
            var row = point.RowOf(name, seconds, table.Timestamp(timestamp, needed: input.Options.ForExport));
            sink.Add(row.Name.Length <= Limits.NameLength ? row : throw table.Fault(TestNames.TooLong));
            any = true;
        }
    }

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has("metricname") && header.Has("metricvalue") && header.Has("timestamp")
        );
}
