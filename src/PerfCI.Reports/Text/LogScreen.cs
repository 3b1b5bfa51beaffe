using System.Text;

namespace PerfCI.Reports;

/// <summary>Plain lines, for a CI log, a file or a pipe.</summary>
public sealed class LogScreen(TextWriter writer) : IScreen
{
    // One very long name should not push every row's figures out of sight.
    private const int WidestColumn = 90;

    public void Line(string text = "", Tone tone = Tone.Plain) => writer.WriteLine(SafeText.Line(text));

    public void Table(TextTable table)
    {
        string[][] rows =
        [
            .. table
                .Rows.Select(row => row.Cells)
                .Prepend(table.Header)
                .Select(cells => cells.Select(SafeText.Line).ToArray()),
        ];
        var figures = table.FigureColumns();
        var widths = new int[figures.Length];
        foreach (var cells in rows)
        {
            for (var column = 0; column < widths.Length; column++)
                widths[column] = Math.Clamp(cells[column].Length, widths[column], WidestColumn);
        }

        var text = new StringBuilder();
        foreach (var cells in rows)
            text.AppendLine(
                string.Join(
                        "  ",
                        cells.Select(
                            (cell, column) =>
                                figures[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                        )
                    )
                    .TrimEnd()
            );
        writer.Write(text.ToString());
    }
}
