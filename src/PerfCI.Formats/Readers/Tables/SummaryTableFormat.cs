namespace PerfCI.Formats;

/// <summary>
/// A table of statistics with one row for each test, as MATLAB's sampleSummary, hyperfine and pytest-benchmark make it
/// in seconds. Any other must state its unit.
/// </summary>
public sealed class SummaryTableFormat() : ResultFormat("summary-table")
{
    private static readonly string[] NameTitles = ["name", "testname", "command"];
    private static readonly string[] PlainTitles =
    [
        .. NameTitles,
        "mean",
        "median",
        "standarddeviation",
        "stddev",
        "min",
        "max",
    ];

    public override bool Recognises(InputFile input) => HeaderOf(input) is { } header && IsUnitKnown(input, header);

    public override ResultSet Read(InputFile input)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with the columns Name and Median or Mean was found.");
        if (!IsUnitKnown(input, header))
            throw input.Fault(
                header.LinesBefore + 1,
                "the table names no unit. Add it to the titles, as in \"Mean (ms)\"."
            );

        var (name, size) = (header.IndexOf(NameTitles), header.IndexOf("samplesize", "rounds"));
        var (mean, median) = (header.IndexOf("mean"), header.IndexOf("median"));
        var (min, max, deviation) = (
            header.IndexOf("min"),
            header.IndexOf("max"),
            header.IndexOf("standarddeviation", "stddev")
        );
        var typical = header.IndexOf("median", "mean");
        var (unit, traits) = (new TableUnit(input, header, name), new TraitColumns(header));
        if (!unit.IsStated(typical) && !IsOfKnownTool(header))
            input.WarnOnce(new InputNote.SecondsAssumed());

        var tests = new TestCollector(input);
        using var table = new Table(input, header, name, typical);
        table.Preview(-1, mean, median, deviation, min, max);
        table.ForEachRow(() =>
        {
            var summary = new SampleSummary
            {
                Name = table.TypedName(name),
                SampleSize = (int)Math.Min(table.Count(size) ?? 1, int.MaxValue),
                Mean = Seconds(mean),
                StandardDeviation = Seconds(deviation),
                Min = Seconds(min),
                Median = Seconds(median),
                Max = Seconds(max),
            };
            tests[summary.Name, traits.Of(table)].Report(summary);
        });
        return new() { Tests = tests.Finish() };

        // "Median (ms)" beside "Min" states the unit of both.
        double? Seconds(int column) =>
            table.Seconds(
                column,
                column >= 0 && unit.IsStated(column) ? unit.Of(table, column) : unit.Of(table, typical)
            );
    }

    private static bool IsUnitKnown(InputFile input, TableHeader header) =>
        IsOfKnownTool(header)
        || header.HasOnly(PlainTitles)
        || new TableUnit(input, header, header.IndexOf(NameTitles)).IsStated(header.IndexOf("median", "mean"));

    private static bool IsOfKnownTool(TableHeader header) =>
        header.Has("samplesize")
        || (header.Has("command") && header.Has("user") && header.Has("system"))
        || (header.Has("rounds") && header.Has("iterations"));

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has(NameTitles)
            && header.Has("median", "mean")
            && !header.Has("requestcount")
            && !header.Has("relative")
        );
}
