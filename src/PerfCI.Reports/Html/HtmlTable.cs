namespace PerfCI.Reports;

public sealed record Cell(string Text, string Style = "")
{
    public Link? Link { get; init; }

    public Chart? Chart { get; init; }
}

public sealed record HtmlRow(IReadOnlyList<Cell> Cells, string Style = "");

/// <summary>A table whose cells can hold links and small charts. The first cell of a row is its heading.</summary>
/// <param name="Title">Names the table for a screen reader.</param>
public sealed record HtmlTable(string Title, IReadOnlyList<Cell> Header, IReadOnlyList<HtmlRow> Rows)
{
    public const string Figure = "figure";

    /// <summary>Null for a table without rows.</summary>
    /// <param name="dress">Adds to a cell, given its row and its column's title.</param>
    public static HtmlTable? Of(string title, TextTable table, Func<Cell, int, string, Cell>? dress = null)
    {
        var styles = Array.ConvertAll(table.FigureColumns(), figure => figure ? Figure : "");
        return table.Rows.Count == 0
            ? null
            : new(
                title,
                [.. table.Header.Select((text, column) => new Cell(text, styles[column]))],
                [
                    .. table.Rows.Select(
                        (row, index) =>
                            new HtmlRow([
                                .. row.Cells.Select(
                                    (text, column) => Dressed(new(text, styles[column]), index, column)
                                ),
                            ])
                    ),
                ]
            );

        Cell Dressed(Cell cell, int row, int column) => dress?.Invoke(cell, row, table.Header[column]) ?? cell;
    }

    /// <summary>A table whose first column names tests, each linked to its page.</summary>
    public static HtmlTable? OfTests(string title, TextTable table) =>
        Of(title, table, (cell, _, column) =>
            column == table.Header[0] ? cell with { Style = "name", Link = Link.ToTest(cell.Text) } : cell
        );
}

/// <summary>A labelled value in a list of facts.</summary>
public sealed record Fact(string Name, string Value, Link? Link = null)
{
    public static IReadOnlyList<Fact> Known(params IEnumerable<Fact> facts) =>
        [.. facts.Where(fact => fact.Value.Length > 0)];
}

/// <summary>A verdict's words, with a sign that says the same as its colour.</summary>
public sealed record Badge(string Text, string Style, string Sign)
{
    public static Badge Of(TestFinding test) =>
        new(
            test.Label,
            Figures.Word(test.Tone),
            test is { Verdict: Verdict.Same, Matters: true } ? "◆" : SignOf(test.Verdict)
        );

    public static string SignOf(Verdict? verdict) =>
        verdict switch
        {
            Verdict.Slower => "▲",
            Verdict.Faster => "▼",
            Verdict.Failed or Verdict.Invalid => "✕",
            Verdict.Inconclusive => "?",
            Verdict.Same => "=",
            Verdict.New => "+",
            Verdict.Missing or Verdict.Filtered => "−",
            _ => "✓",
        };
}
