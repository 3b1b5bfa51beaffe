namespace PerfCI.Formats;

/// <summary>JMeter's CSV results, with any choice of columns, and with or without a header.</summary>
public sealed class JMeterCsvFormat() : RowFormat("jmeter-csv")
{
    public const string JMeter = "jmeter";

    private const string UpToSuccess =
        "timeStamp,elapsed,label,responseCode,responseMessage,threadName,dataType,success";

    public override string Tool => JMeter;

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet ReadRows(InputFile input, IRowSink sink)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault(
                "no header with JMeter's columns elapsed, label and success was found, and no row in JMeter's usual order."
            );
        if (!header.Has("label"))
            throw input.Fault(header.LinesBefore + 1, "the header has no column label, so the tests have no names.");

        var (timestamp, elapsed, label, success) = (
            header.IndexOf("timestamp"),
            header.IndexOf("elapsed"),
            header.IndexOf("label"),
            header.IndexOf("success")
        );
        var (code, message, thread) = (
            header.IndexOf("responsecode"),
            header.IndexOf("responsemessage"),
            header.IndexOf("threadname")
        );
        var (dataType, failure, bytes, sent) = (
            header.IndexOf("datatype"),
            header.IndexOf("failuremessage"),
            header.IndexOf("bytes"),
            header.IndexOf("sentbytes")
        );
        var (groupThreads, allThreads) = (header.IndexOf("grpthreads"), header.IndexOf("allthreads"));
        var (latency, idle, connect) = (
            header.IndexOf("latency"),
            header.IndexOf("idletime"),
            header.IndexOf("connect")
        );

        var (sampleCount, errorCount) = (header.IndexOf("samplecount"), header.IndexOf("errorcount"));

        using var table = new Table(input, header, label, elapsed);
        var scale = table.ScaleOf(elapsed, ElapsedUnit.Ms.Scale());
        table.Require(success, sampleCount, errorCount);
        table.Preview(timestamp, elapsed);
        var request = new Request();
        table.ForEachRow(ReadRow);
        return new() { Tests = [] };

        void ReadRow()
        {
            var unit = ElapsedUnits.OfDataType(table.Text(dataType));
            request.ResponseCode = code < 0 ? "0" : table.Text(code);
            request.ResponseMessage = table.Text(message);
            request.ThreadName = table.Text(thread);
            request.DataType = unit is null ? table.Text(dataType) : "";
            request.FailureMessage = table.Text(failure);
            (request.Bytes, request.SentBytes) = (table.Count(bytes) ?? 0, table.Count(sent) ?? 0);
            (request.GroupThreads, request.AllThreads) = (table.Count(groupThreads) ?? 1, table.Count(allThreads) ?? 1);
            (request.Latency, request.IdleTime, request.Connect) = (
                table.Count(latency) ?? 0,
                table.Count(idle) ?? 0,
                table.Count(connect) ?? 0
            );
            var measurement = new Measurement
            {
                Objective = Objective.Sample,
                MeasuredTime = table.Seconds(elapsed, unit?.Scale() ?? scale, whole: true),
                Timestamp = table.Timestamp(timestamp, needed: input.Options.ForExport),
                Failed =
                    success >= 0 && !(table.Logical(success) ?? throw table.Fault(success, "is not true or false")),
            };
            var name = TestNames.OfLabel(unit?.NameIn(table.Name()) ?? table.Name());
            sink.Add(
                JMeterRows.Of(name, measurement, request, (table.Count(sampleCount), table.Count(errorCount)), input)
            );
        }
    }

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header => IsJMeters(header) || IsRow(header.Titles)) switch
        {
            { } first when IsRow(first.Titles) => new(
                TitlesFor(first.Titles),
                first.Separator,
                first.Offset,
                first.LinesBefore
            )
            {
                IsRow = true,
            },
            var header => header,
        };

    /// <summary>Other tools have a label and an elapsed time too, and in other units.</summary>
    private static bool IsJMeters(TableHeader header) =>
        header.Has("elapsed")
        && header.Has("label", "timestamp")
        && (
            header.Has("success", "responsecode", "threadname", "allthreads", "latency", "samplecount")
            || header.HasOnly("timestamp", "elapsed", "label", "bytes", "url", "connect")
            || header.UnitOf(header.IndexOf("elapsed")).Length > 0
        );

    private static bool IsRow(IReadOnlyList<string> cells) =>
        cells is [[>= '0' and <= '9', _, _, _, _, ..], var elapsed, _, _, ..]
        && IsWhole(elapsed)
        && SuccessColumn(cells) >= 0;

    /// <summary>
    /// JMeter leaves columns out but never reorders them. Those that cannot be told for sure stay nameless.
    /// </summary>
    private static string[] TitlesFor(IReadOnlyList<string> row)
    {
        var success = SuccessColumn(row);
        var known =
            success != 7
                ? "timeStamp,elapsed,label" + new string(',', success - 2) + "success"
                : UpToSuccess
                    + (row.Count, row.Count > 8 && !IsWhole(row[8])) switch
                    {
                        (>= 17, true) when !IsWhole(row[13]) =>
                            ",failureMessage,bytes,sentBytes,grpThreads,allThreads,URL,Latency,IdleTime,Connect",
                        (16, true) when IsWhole(row[13]) =>
                            ",failureMessage,bytes,sentBytes,grpThreads,allThreads,Latency,IdleTime,Connect",
                        (14, true) when IsWhole(row[12]) =>
                            ",failureMessage,bytes,grpThreads,allThreads,Latency,IdleTime",
                        (12, false) when row.Skip(8).All(IsWhole) => ",bytes,grpThreads,allThreads,Latency",
                        (10, false) when IsWhole(row[9]) => ",bytes,Latency",
                        (> 9, true) when IsWhole(row[9]) => ",failureMessage,bytes",
                        (> 8, false) => ",bytes",
                        _ => "",
                    };
        var titles = known.Split(',');
        return [.. titles, .. Enumerable.Repeat("", row.Count - titles.Length)];
    }

    private static int SuccessColumn(IReadOnlyList<string> cells) =>
        Enumerable
            .Range(3, Math.Min(cells.Count, 8) - 3)
            .LastOrDefault(column => bool.TryParse(cells[column], out _), -1);

    private static bool IsWhole(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);
}
