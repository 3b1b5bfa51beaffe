namespace PerfCI.Formats;

/// <summary>
/// Reads one made-up row. Run on another core while the command line is parsed, it has the code loaded by the time a
/// real file comes.
/// </summary>
public static class Rehearsal
{
    public static void OfConverting() =>
        Start(input =>
            JMeterCsvWriter.Write(Stream.Null, new(), rows => (input.FindFormat() as RowFormat)?.ReadRows(input, rows))
        );

    public static void OfSummarising() => Start(input => _ = input.FindFormat()?.Read(input).Tests[0].Summary);

    private static void Start(Action<InputFile> use) => new Thread(() => Run(use)) { IsBackground = true }.Start();

    private static void Run(Action<InputFile> use)
    {
        var table = "Name,Passed,MeasuredTime,Timestamp\n\"a\"\"\",1,0.5,14-Oct-2022 13:51:36\n"u8.ToArray();
        using var input = new InputFile(nameof(Rehearsal), new MemoryStream(table), new());
        use(input);
    }
}
