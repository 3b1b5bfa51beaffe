using System.Globalization;
using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>The times in a load-testing tool's table of statistics, which are milliseconds unless it says otherwise.</summary>
/// <param name="header">The table's.</param>
/// <param name="percentileTitle">Matches a percentile's title, with its rank as the first group.</param>
internal sealed class LoadTable(TableHeader header, Regex percentileTitle)
{
    private readonly List<(double Rank, int Column)> percentiles =
    [
        .. header
            .Titles.Select((title, column) => (Match: percentileTitle.Match(title), Column: column))
            .Where(title => title.Match.Success)
            .Select(title =>
                (
                    double.Parse(title.Match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture),
                    title.Column
                )
            ),
    ];

    public required int Median { get; init; }

    public required int Mean { get; init; }

    public required int Min { get; init; }

    public required int Max { get; init; }

    public int Deviation { get; init; } = -1;

    /// <summary>Whether the tool writes no fractions, so that 1,234 is rather a number of thousands.</summary>
    public bool IsWhole { get; init; }

    public Table Open(InputFile input, int nameColumn, params int[] otherNumbers)
    {
        var table = new Table(input, header, nameColumn, Median >= 0 ? Median : Mean);
        table.Require([Median, Mean, Min, Max, .. otherNumbers]);
        if (IsWhole)
            table.ReadAmountsApart();
        table.Preview(-1, IsWhole ? [Mean, Median, Min, Max] : [Mean, Median, Min, Max, Deviation, .. otherNumbers]);
        return table;
    }

    public LoadSummary SummaryOf(Table table)
    {
        var times = new SampleSummary
        {
            Name = "",
            Mean = Seconds(Mean),
            StandardDeviation = Seconds(Deviation, whole: false),
            Min = Seconds(Min),
            Median = Seconds(Median),
            Max = Seconds(Max),
        };
        return new(times) { Percentiles = percentiles.ConvertAll(column => (column.Rank, Seconds(column.Column))) };

        double? Seconds(int column, bool whole = true) =>
            table.Seconds(column, table.ScaleOf(column, TimeScale.Milliseconds), whole && IsWhole);
    }
}
