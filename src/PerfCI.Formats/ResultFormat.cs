namespace PerfCI.Formats;

/// <summary>One kind of result file. A new format is a subclass and a line in <see cref="All"/>.</summary>
public abstract class ResultFormat(string name)
{
    /// <summary>In the order in which they are asked to recognise a file.</summary>
    public static IReadOnlyList<ResultFormat> All { get; } =
    [
        new PerfCIFormat(),
        new BenchmarkDotNetFormat(),
        new GoogleBenchmarkFormat(),
        new PytestBenchmarkFormat(),
        new HyperfineFormat(),
        new JmhFormat(),
        new ActionBenchmarkFormat(),
        new ActionHistoryFormat(),
        new JMeterXmlFormat(),
        new JUnitFormat(),
        new TestActivityFormat(),
        new SummaryTableFormat(),
        new JMeterCsvFormat(),
        new GoFormat(),
    ];

    /// <summary>As given to --format.</summary>
    public string Name => name;

    /// <summary>Looks at the start of the file, or at its parsed JSON, and consumes neither.</summary>
    public abstract bool Recognises(InputFile input);

    public abstract ResultSet Read(InputFile input);
}
