namespace PerfCI.Formats;

/// <summary>BenchmarkDotNet's default CSV: its summary table, rounded, with every setting of the job as a column.</summary>
public sealed class BenchmarkDotNetCsvFormat() : ResultFormat("benchmarkdotnet-csv")
{
    public override string Tool => BenchmarkDotNetFormat.BenchmarkDotNet;

    public override Detail Detail => Detail.Rounded;

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet Read(InputFile input)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with BenchmarkDotNet's Method and Mean was found.");
        var (method, mean, median) = (header.IndexOf("method"), header.IndexOf("mean"), header.IndexOf("median"));
        var (deviation, allocated) = (header.IndexOf("stddev"), header.IndexOf("allocated", "allocatedmemoryop"));
        var columns = new BenchmarkDotNetColumns(header, input.Name);

        var tests = new TestCollector(input);
        using var table = new Table(input, header, method, mean >= 0 ? mean : median);
        table.Preview(-1, mean, median, deviation, header.IndexOf("error"));
        table.ForEachRow(() =>
        {
            var summary = new SampleSummary
            {
                Name = "",
                SampleSize = 1,
                Mean = Seconds(mean),
                StandardDeviation = Seconds(deviation),
                Min = Seconds(columns.Statistic("min")),
                Median = Seconds(median),
                Max = Seconds(columns.Statistic("max")),
                AllocatedBytes = Bytes(),
            };
            var parameters = columns.ParametersOf(table);
            var name = TestNames.WithParameters(
                TestNames.Within(columns.TypeOf(table), MethodOf(table.TypedName(method))),
                parameters
            );
            var test = tests.Another(
                name.Length <= Limits.NameLength ? name : throw table.Fault(TestNames.TooLong),
                columns.JobOf(table)
            );
            (test.Parameters, test.SamplesAreBatches) = (parameters, true);
            test.Report(summary);
            if ((summary.Mean ?? summary.Median) is null)
                test.Fail(BenchmarkDotNetFormat.NoStatistics);
        });
        return new() { Tests = tests.Finish() };

        double? Seconds(int column)
        {
            if (column < 0 || table.Text(column).Trim() == "?")
                return null;
            if (header.UnitOf(column).Length == 0 && table.Amount(column) is (_, ""))
                throw table.Fault(column, "names no unit, and neither does its title");
            return table.Seconds(column, table.ScaleOf(column, TimeScale.Seconds));
        }

        double? Bytes() =>
            table.Text(allocated).Trim() switch
            {
                "-" => 0,
                "?" => null,
                _ when table.Amount(allocated) is var (number, unit) => number
                    * FreeUnit.BytesIn(
                        (unit.Length > 0 ? unit : header.UnitOf(allocated)).ToLowerInvariant(),
                        kilo: 1024
                    ),
                _ => null,
            };
    }

    /// <summary>A description with a space in it stands in apostrophes.</summary>
    private static string MethodOf(string title) => title is ['\'', _, .., '\''] ? title[1..^1] : title;

    /// <summary>The Markdown of the same run leaves out the columns that do not vary, and so would give other names.</summary>
    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has("method")
            && header.Has("mean", "median")
            && header.Has("error", "stderr", "stddev", "job", "warmupcount")
            && !header.Has("name")
            && !header.IsUnderlined(input)
        );
}
