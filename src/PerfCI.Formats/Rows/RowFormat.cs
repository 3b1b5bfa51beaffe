namespace PerfCI.Formats;

/// <summary>
/// A format with one row for each measurement. Such files can be huge, so their rows are handed on as they are read.
/// </summary>
public abstract class RowFormat(string name) : ResultFormat(name)
{
    public override Detail Detail => Detail.Samples;

    /// <summary>Returns what the file says about the run as a whole, without tests.</summary>
    public abstract ResultSet ReadRows(InputFile input, IRowSink sink);

    /// <summary>Whether each row has its test's whole name, so that it can be written before the next is read.</summary>
    public virtual bool NamesRows(InputFile input) => true;

    public sealed override ResultSet Read(InputFile input)
    {
        var build = new BuildReader(input.Options);
        build.Add(input, this);
        return build.Finish();
    }
}
