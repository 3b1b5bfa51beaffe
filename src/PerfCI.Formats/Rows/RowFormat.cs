namespace PerfCI.Formats;

/// <summary>
/// A format with one row for each measurement. Such files can be huge, so their rows are handed on as they are read.
/// </summary>
public abstract class RowFormat(string name) : ResultFormat(name)
{
    /// <summary>Returns what the file says about the run as a whole, without tests.</summary>
    public abstract ResultSet ReadRows(InputFile input, IRowSink sink);

    public sealed override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input.Options);
        return ReadRows(input, tests) with { Tests = tests.Finish() };
    }
}
