namespace PerfCI.Reports;

/// <summary>How a piece of news is coloured. The words always say the same.</summary>
public enum Tone
{
    Plain,
    Bad,
    Doubt,
    Good,
}

public sealed record TextRow(IReadOnlyList<string> Cells, Tone Tone = Tone.Plain);

/// <summary>A table of unescaped text, for the console, Markdown and HTML alike.</summary>
public sealed record TextTable(IReadOnlyList<string> Header, IReadOnlyList<TextRow> Rows)
{
    private const int LongestUnit = 3;

    public static TextTable Of(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows) =>
        new(header, [.. rows.Select(cells => new TextRow(cells))]);

    public TextTable WithoutEmptyColumns()
    {
        var used = Enumerable
            .Range(0, Header.Count)
            .Where(column => Rows.Any(row => row.Cells[column].Length > 0))
            .ToArray();
        return new(Pick(Header), [.. Rows.Select(row => row with { Cells = Pick(row.Cells) })]);

        string[] Pick(IReadOnlyList<string> cells) => Array.ConvertAll(used, column => cells[column]);
    }

    /// <summary>For each column, whether it holds figures, which are aligned to the right.</summary>
    public bool[] FigureColumns()
    {
        var holdsFigures = new bool[Header.Count];
        for (var column = 1; column < Header.Count; column++)
            holdsFigures[column] = Rows.All(row => row.Cells[column] is "" or "-" || IsFigure(row.Cells[column]));
        return holdsFigures;
    }

    /// <summary>Its change may follow it in brackets.</summary>
    private static bool IsFigure(string cell) =>
        cell.Split(" (")[0].AsSpan().TrimStart("+-±") is [>= '0' and <= '9', ..] number
        && number.TrimStart("0123456789.,").Length <= LongestUnit;
}
