namespace PerfCI.Formats;

/// <summary>
/// Converts one made-up row. Run on another core while the command line is parsed, it has the code loaded by the time a
/// real file comes.
/// </summary>
public static class Rehearsal
{
    public static void StartInBackground() => new Thread(Run) { IsBackground = true }.Start();

    private static void Run()
    {
        var table = "Name,Passed,MeasuredTime,Timestamp\n\"a\"\"\",1,0.5,14-Oct-2022 13:51:36\n"u8.ToArray();
        using var input = new InputFile(nameof(Rehearsal), new MemoryStream(table), new());
        JMeterCsvWriter.Write(Stream.Null, new(), rows => (input.FindFormat() as RowFormat)?.ReadRows(input, rows));
    }
}
