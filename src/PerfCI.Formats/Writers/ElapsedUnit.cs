namespace PerfCI.Formats;

/// <summary>The unit of the JMeter CSV's elapsed column.</summary>
public enum ElapsedUnit
{
    Ms,
    Us,
    Ns,
}

/// <summary>How a unit other than JMeter's own milliseconds is marked in a row, and how that is undone.</summary>
public static class ElapsedUnits
{
    public static ElapsedUnit? OfDataType(string dataType) =>
        dataType switch
        {
            "perfci-us" => ElapsedUnit.Us,
            "perfci-ns" => ElapsedUnit.Ns,
            _ => null,
        };

    public static string? DataType(this ElapsedUnit unit) =>
        unit switch
        {
            ElapsedUnit.Us => "perfci-us",
            ElapsedUnit.Ns => "perfci-ns",
            _ => null,
        };

    public static string LabelSuffix(this ElapsedUnit unit) =>
        unit switch
        {
            ElapsedUnit.Us => " [us]",
            ElapsedUnit.Ns => " [ns]",
            _ => "",
        };

    public static TimeScale Scale(this ElapsedUnit unit) =>
        new(
            unit switch
            {
                ElapsedUnit.Us => 1e6,
                ElapsedUnit.Ns => 1e9,
                _ => 1e3,
            }
        );

    public static string NameIn(this ElapsedUnit unit, string label) =>
        label.EndsWith(unit.LabelSuffix(), StringComparison.Ordinal) ? label[..^unit.LabelSuffix().Length] : label;

    /// <summary>
    /// Rounds down as the decimal number would. Multiplying alone makes 1004.999… of 1.005 s, so the result is checked
    /// by dividing.
    /// </summary>
    public static long Whole(this ElapsedUnit unit, double seconds)
    {
        var perSecond = unit.Scale().PerSecond;
        var whole = (long)(seconds * perSecond);
        return whole < 0 ? 0
            : (whole + 1) / perSecond <= seconds ? whole + 1
            : whole > 0 && whole / perSecond > seconds ? whole - 1
            : whole;
    }
}
