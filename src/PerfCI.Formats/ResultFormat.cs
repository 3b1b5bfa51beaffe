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
        new K6SummaryFormat(),
        new JMeterStatisticsFormat(),
        new CriterionFormat(),
        new VitestFormat(),
        new LocustJsonFormat(),
        new K6JsonFormat(),
        new JMeterXmlFormat(),
        new JUnitFormat(),
        new TestActivityFormat(),
        new SummaryTableFormat(),
        new JMeterCsvFormat(),
        new JMeterAggregateFormat(),
        new K6CsvFormat(),
        new LocustFormat(),
        new NBomberFormat(),
        new BenchmarkDotNetCsvFormat(),
        new GatlingFormat(),
        new GoFormat(),
        new CargoBenchFormat(),
    ];

    /// <summary>As the user names it.</summary>
    public string Name => name;

    /// <summary>The program that writes it, where that has several formats.</summary>
    public virtual string Tool => Name;

    public virtual Detail Detail => Detail.Statistics;

    /// <summary>Looks at the start of the file, or at its parsed JSON, and consumes neither.</summary>
    public abstract bool Recognises(InputFile input);

    public abstract ResultSet Read(InputFile input);
}

/// <summary>How much a format says. Of two files of one run, only the fuller counts.</summary>
public enum Detail
{
    Rounded,
    Statistics,
    Samples,
}
