namespace PerfCI.Core;

/// <summary>Figures as people read them, the same as in the library's own messages.</summary>
public static class Units
{
    public static string Time(double seconds) => Internal.Units.Time(seconds);

    public static string Bytes(double bytes) => Internal.Units.Bytes(bytes);

    /// <summary>A fraction's size: 0.31 is "31%", and 0.024 is "2.4%".</summary>
    public static string Percent(double fraction) => Internal.Units.Percent(fraction);

    /// <summary>A change with its sign: 1.3 is "+130%".</summary>
    public static string Change(double fraction) => Internal.Units.Change(fraction);

    /// <summary>A number with its noun: "1 build", "2 builds".</summary>
    public static string Count(int count, string noun) => Internal.Units.Count(count, noun);
}
