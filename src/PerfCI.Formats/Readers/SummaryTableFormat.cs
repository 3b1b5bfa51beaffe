namespace PerfCI.Formats;

/// <summary>A table of statistics with one row for each test, as MATLAB's sampleSummary makes it.</summary>
public sealed class SummaryTableFormat() : ResultFormat("summary-table")
{
    private static readonly string[] NameTitles = ["name", "testname", "command"];

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet Read(InputFile input)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with the columns Name and Median or Mean was found.");
        var (name, size, unit) = (
            header.IndexOf(NameTitles),
            header.IndexOf("samplesize", "rounds"),
            header.IndexOf("unit", "units", "timeunit")
        );
        var (mean, median, deviation) = (
            header.IndexOf("mean"),
            header.IndexOf("median"),
            header.IndexOf("standarddeviation", "stddev")
        );
        var (min, max) = (header.IndexOf("min"), header.IndexOf("max"));

        var tests = new TestCollector(input.Options);
        using var table = new Table(input, header, name, header.IndexOf("median", "mean"));
        table.Preview(-1, mean, median, deviation, min, max);
        while (table.Next())
        {
            var test = tests[table.TypedName(name)];
            test.Report(
                new()
                {
                    Name = test.Name,
                    SampleSize = (int)Math.Min(table.Count(size) ?? 1, int.MaxValue),
                    Mean = Seconds(mean),
                    StandardDeviation = Seconds(deviation),
                    Min = Seconds(min),
                    Median = Seconds(median),
                    Max = Seconds(max),
                }
            );
        }

        return new() { Tests = tests.Finish() };

        double? Seconds(int column) =>
            table.Seconds(
                column,
                table.ScaleOf(
                    column,
                    unit < 0 ? TimeScale.Seconds
                        : TimeScale.Parse(table.Text(unit)) is { IsRate: false } scale ? scale
                        : throw table.Fault(unit, "is not a unit of time")
                )
            );
    }

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header => header.Has(NameTitles) && header.Has("median", "mean"));
}
