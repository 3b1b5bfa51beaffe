namespace PerfCI.Formats;

/// <summary>
/// The TestActivity and Samples tables of PerfCI and of MATLAB, and MATLAB's table of a plain test run.
/// </summary>
public sealed class TestActivityFormat() : RowFormat("test-activity")
{
    private static readonly string[] NameTitles = ["name", "testname"];
    private static readonly string[] TimeTitles = ["measuredtime", "measuredvalue", "duration"];

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override bool NamesRows(InputFile input) =>
        HeaderOf(input) is not { } header || !new TraitColumns(header).NamesTests;

    public override ResultSet ReadRows(InputFile input, IRowSink sink)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with the columns Name and MeasuredTime was found.");
        using var table = new Table(input, header, header.IndexOf(NameTitles), header.IndexOf(TimeTitles));
        var columns = new Columns(input, header, table, sink);
        table.ForEachRow(columns.ReadRow);
        return columns.Run;
    }

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has(NameTitles) && header.Has(TimeTitles) && IsTimeOfCall(input, header)
        );

    /// <summary>Many tools have a name and a duration, in any unit, and for some it is the length of the whole run.</summary>
    private static bool IsTimeOfCall(InputFile input, TableHeader header) =>
        header.Has("measuredtime", "measuredvalue")
        || (header.Has("passed") && header.Has("incomplete"))
        || (
            new TableUnit(input, header, header.IndexOf(NameTitles)).IsStated(header.IndexOf(TimeTitles))
            && !header.Has(
                "mean",
                "average",
                "avg",
                "median",
                "p50",
                "p95",
                "count",
                "requests",
                "requestcount",
                "rps",
                "iterations"
            )
        );

    private sealed class Columns
    {
        private readonly TableHeader header;
        private readonly Table table;
        private readonly IRowSink sink;
        private readonly TableUnit unit;
        private readonly TraitColumns? traits;
        private readonly int name,
            time,
            timestamp,
            passed,
            failed,
            incomplete,
            objective,
            result;
        private bool described;

        public Columns(InputFile input, TableHeader header, Table table, IRowSink sink)
        {
            (this.header, this.table, this.sink) = (header, table, sink);
            traits = sink is RowLog ? new(header) : null;
            (name, time, timestamp) = (
                header.IndexOf(NameTitles),
                header.IndexOf(TimeTitles),
                header.IndexOf("timestamp")
            );
            (passed, failed, incomplete) = (
                header.IndexOf("passed", "valid"),
                header.IndexOf("failed"),
                header.IndexOf("incomplete")
            );
            (objective, result) = (header.IndexOf("objective"), header.IndexOf("testresult"));
            unit = new(input, header, name);
            table.Require(passed, failed, incomplete, objective);
            table.Preview(timestamp, time);
        }

        /// <summary>From the first passed row, as MATLAB leaves these cells undefined in the others.</summary>
        public ResultSet Run { get; private set; } = new() { Tests = [] };

        // A method of its own is compiled again once it is hot, which the precompiled loop around it never is.
        public void ReadRow()
        {
            var stopped = table.Logical(incomplete) == true;
            var measurement = new Measurement
            {
                MeasuredTime = table.Seconds(time, unit.Of(table, time)),
                Objective = ReadObjective(),
                Timestamp = table.Timestamp(timestamp),
                Failed = (table.Logical(failed) == true) | (table.Logical(passed) == false && !stopped),
                Incomplete = stopped,
            };
            var row = new Row(table.TypedName(name), measurement) { Traits = traits?.Of(table) };
            if (!measurement.Passed)
                row = TestResultCell.Apply(table.Text(result), row);
            else if (!described)
                Describe();
            sink.Add(row);
        }

        private void Describe()
        {
            Run = Run with
            {
                Host = Fact("host"),
                Platform = Fact("platform"),
                Runtime = Fact("version"),
                RunIdentifier = Fact("runidentifier"),
            };
            described = true;
        }

        private string? Fact(string title) =>
            table.Text(header.IndexOf(title)) is var text && Words.IsGap(text) ? null : text;

        private Objective ReadObjective() =>
            table.Bytes(objective) switch
            {
                var text when text.IsEmpty || text.SequenceEqual("sample"u8) => Objective.Sample,
                var text when text.SequenceEqual("warmup"u8) => Objective.Warmup,
                _ => ObjectiveOf(table.Text(objective)),
            };

        private Objective ObjectiveOf(string text) =>
            (text == "estimation" ? text : Words.Key(text)) switch
            {
                "warmup" => Objective.Warmup,
                "estimation" => Objective.Estimation,
                var word when word == "sample" || Words.IsGap(text) => Objective.Sample,
                _ => throw table.Fault(objective, "is not warmup, estimation or sample"),
            };
    }
}
