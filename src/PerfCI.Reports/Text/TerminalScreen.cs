using Spectre.Console;

namespace PerfCI.Reports;

/// <summary>Colours, and tables that fit the window.</summary>
public sealed class TerminalScreen : IScreen
{
    private const int ColumnGap = 3;
    private const int NarrowestText = 24;

    private readonly TextWriter writer;
    private readonly IAnsiConsole console;
    private readonly int width;

    public TerminalScreen(TextWriter writer, int width, bool colours)
    {
        (this.writer, this.width) = (writer, width);
        console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                // Detection also switches escapes on in a Windows console.
                Ansi =
                    !colours ? AnsiSupport.No
                    : OperatingSystem.IsWindows() ? AnsiSupport.Detect
                    : AnsiSupport.Yes,
                ColorSystem = colours ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
    }

    public void Line(string text = "", Tone tone = Tone.Plain)
    {
        // The terminal wraps lines itself, which keeps a long command in one piece for copying.
        console.Profile.Width = int.MaxValue;
        console.Write(new Text(SafeText.Line(text), StyleOf(tone)));
        writer.WriteLine();
    }

    public void Table(TextTable table)
    {
        if (Fits(table))
            Draw(table);
        else if (ByClass(table) is var shorter && Fits(shorter))
            Draw(shorter);
        else
            Cards(table);
    }

    /// <summary>Names without their class, which heads its tests on a row of its own.</summary>
    private static TextTable ByClass(TextTable table)
    {
        List<TextRow> rows = [];
        var heading = "";
        foreach (var row in table.Rows)
        {
            var name = row.Cells[0];
            var owner = name[..(name.Split('(')[0].IndexOf('/') + 1)];
            if (owner != heading && owner.Length > 0)
                rows.Add(new([owner, .. row.Cells.Skip(1).Select(_ => "")]));
            heading = owner;
            rows.Add(
                row with
                {
                    Cells = [owner.Length > 0 ? $"  {name[owner.Length..]}" : name, .. row.Cells.Skip(1)],
                }
            );
        }

        return table with
        {
            Rows = rows,
        };
    }

    // Names and figures are never broken across lines. Prose is.
    private static bool Wraps(TextTable table, int column) => column > 0 && Widest(table, column) > NarrowestText;

    private bool Fits(TextTable table) =>
        Enumerable
            .Range(0, table.Header.Count)
            .Sum(column => ColumnGap + (Wraps(table, column) ? NarrowestText : Widest(table, column))) < width;

    private void Draw(TextTable table)
    {
        var figures = table.FigureColumns();
        var drawn = new Table().Border(TableBorder.Rounded).BorderStyle(new Style(decoration: Decoration.Dim));
        foreach (var (column, title) in table.Header.Index())
        {
            var heading = new Text(SafeText.Line(title), new Style(decoration: Decoration.Bold));
            drawn.AddColumn(
                new TableColumn(heading)
                {
                    NoWrap = !Wraps(table, column),
                    Alignment = figures[column] ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (var row in table.Rows)
            drawn.AddRow(row.Cells.Select(cell => new Text(SafeText.Line(cell), StyleOf(row.Tone))));
        console.Profile.Width = width;
        console.Write(drawn);
    }

    private static int Widest(TextTable table, int column) =>
        table.Rows.Select(row => row.Cells[column].Length).Append(table.Header[column].Length).Max();

    private static Style StyleOf(Tone tone) =>
        tone switch
        {
            Tone.Bad => new(Color.Red),
            Tone.Doubt => new(Color.Olive),
            Tone.Good => new(Color.Teal),
            _ => Style.Plain,
        };

    // In a narrow window each name gets a line of its own, with the rest of its row below it.
    private void Cards(TextTable table)
    {
        var rest = new StringWriter();
        new LogScreen(rest).Table(
            new(["", .. table.Header.Skip(1)], [.. table.Rows.Select(row => new TextRow(["", .. row.Cells.Skip(1)]))])
        );
        var lines = SafeText.Split(rest.ToString());
        Line(lines[0]);
        foreach (var (index, row) in table.Rows.Index())
        {
            Line(row.Cells[0], row.Tone);
            Line(lines[index + 1], row.Tone);
        }
    }
}
