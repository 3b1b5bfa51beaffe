using System.Text;
using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>
/// Finds the unit of a table's times wherever it is stated: in a column's title, a column of units, the title of the
/// names, as in "Name (time in us)", or a line above the header.
/// </summary>
internal sealed partial class TableUnit
{
    private readonly TableHeader header;
    private readonly InputFile input;
    private readonly int unitColumn;
    private readonly TimeScale? general;
    private readonly TimeScale?[] byColumn;

    public TableUnit(InputFile input, TableHeader header, int nameColumn)
    {
        (this.input, this.header) = (input, header);
        unitColumn = header.IndexOf("unit", "units", "timeunit");
        byColumn = new TimeScale?[header.Titles.Count];
        // Most tables have nothing above the header, and need not wait for a pattern to be loaded.
        general = FreeUnit.DurationIn(header.UnitOf(nameColumn)) ?? (header.Offset > 0 ? StatedAbove() : null);
    }

    /// <summary>Whether the table says what a column counts, if only in each of its cells.</summary>
    public bool IsStated(int column) =>
        general is not null
        || unitColumn >= 0
        || header.UnitOf(column).Length > 0
        || (
            header.NextCells(input).ElementAtOrDefault(column) is [>= '0' and <= '9', .., var last]
            && char.IsLetter(last)
        );

    /// <summary>Seconds, where nothing is stated.</summary>
    public TimeScale Of(Table table, int column)
    {
        if (unitColumn < 0)
            return column < 0
                ? TimeScale.Seconds
                : byColumn[column] ??= table.ScaleOf(column, general ?? TimeScale.Seconds);
        if (Words.IsGap(table.Text(column)) || header.UnitOf(column).Length > 0)
            return table.ScaleOf(column, TimeScale.Seconds);
        return FreeUnit.DurationIn(table.Text(unitColumn)) ?? throw table.Fault(unitColumn, "is not a unit of time");
    }

    private TimeScale? StatedAbove() =>
        StatedUnit()
            .Matches(Encoding.UTF8.GetString(input.Text.Head.Span[..header.Offset]))
            .Select(match => FreeUnit.DurationIn(match.Groups["unit"].Value))
            .FirstOrDefault(scale => scale is not null);

    [GeneratedRegex(
        @"(?:\bin |\bunits? ?[:=] ?|[(\[])(?<unit>[nuµμm]s|(?:nano|micro|milli)?seconds)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StatedUnit();
}
