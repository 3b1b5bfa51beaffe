namespace PerfCI.Formats;

/// <summary>Bounds on input, far above real use. docs/importing.md states them.</summary>
public static class Limits
{
    public const int NameLength = 65_536;

    /// <summary>One row of a table, or one line of text.</summary>
    public const int RowBytes = 16 << 20;

    /// <summary>One attribute or stretch of text in XML, such as a response body.</summary>
    public const int XmlNodeLength = 128 << 20;

    public const int Nesting = 200;

    /// <summary>JSON is read whole. Tables and XML stream, and have no such limit.</summary>
    public const int JsonBytes = 1 << 30;

    /// <summary>The different names in tables and load tests, each of which takes memory.</summary>
    public const int Tests = 100_000;

    /// <summary>The letters of all those names together.</summary>
    public const int NameLetters = 16_000_000;

    /// <summary>The requests that one row or summary stands for. Millions of such add up within 64 bits.</summary>
    public const long Count = 1_000_000_000_000;

    /// <summary>Some thirty years, whose nanoseconds still fit a 64-bit number.</summary>
    public const double Seconds = 1e9;

    /// <summary>What the process may use, which a container or the runtime's settings can limit.</summary>
    public static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string Mebibytes(long bytes) => $"{bytes >> 20} MiB";
}
