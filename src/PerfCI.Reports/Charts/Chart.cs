using System.Globalization;
using System.Text;

namespace PerfCI.Reports;

/// <summary>
/// A drawing for the chart template. X is a percentage of the width and Y is in pixels from the top,
/// so a chart stretches to any screen while its text and marks keep their size.
/// </summary>
public sealed class Chart(string description, int height)
{
    /// <summary>What a screen reader says in place of the chart.</summary>
    public string Description { get; } = description;

    public int Height { get; } = height;

    public List<Stroke> Strokes { get; } = [];

    public List<Mark> Marks { get; } = [];

    public List<Label> Labels { get; } = [];

    public List<LegendKey> Legend { get; } = [];

    /// <summary>Grid lines with their labels on the left. The axis runs from the bottom.</summary>
    public void Rows(Axis axis, Func<double, string> format)
    {
        Segments("grid", axis.Ticks.Select(tick => (new Point(0, Y(axis, tick)), new Point(100, Y(axis, tick)))));
        Labels.AddRange(
            axis.Ticks.DistinctBy(format).Select(tick => new Label(new(0, Y(axis, tick)), "row", Short(format(tick))))
        );
    }

    public void Columns(Axis axis, Func<double, string> format)
    {
        Segments("grid", axis.Ticks.Select(tick => (new Point(X(axis, tick), 0), new Point(X(axis, tick), Height))));
        Labels.AddRange(
            axis.Ticks.DistinctBy(format)
                .Select(tick => new Label(new(X(axis, tick), Height), "column", Short(format(tick))))
        );
    }

    public static double X(Axis axis, double value) => 100 * axis.Place(value);

    public double Y(Axis axis, double value) => Height * (1 - axis.Place(value));

    public void Line(string style, IEnumerable<Point> points) => Draw(style, Joined(points));

    public void Area(string style, IEnumerable<Point> outline) =>
        Draw(style, Joined(outline) is { Length: > 0 } path ? path.Append('Z') : new());

    /// <summary>Many dots as one path: a line of no length with round ends is a dot.</summary>
    public void Dots(string style, IEnumerable<Point> points) =>
        Draw(style, points.Aggregate(new StringBuilder(), (path, point) => To(path, 'M', point).Append("h0")));

    public void Segments(string style, IEnumerable<(Point From, Point To)> segments) =>
        Draw(
            style,
            segments.Aggregate(new StringBuilder(), (path, segment) => To(To(path, 'M', segment.From), 'L', segment.To))
        );

    // "5.00 µs" reads better as "5 µs" on an axis.
    private static string Short(string figure) =>
        figure.Split(' ') is [var number, var unit] && number.Contains('.')
            ? $"{number.TrimEnd('0').TrimEnd('.')} {unit}"
            : figure;

    private static StringBuilder Joined(IEnumerable<Point> points) =>
        points.Aggregate(new StringBuilder(), (path, point) => To(path, path.Length == 0 ? 'M' : ' ', point));

    // Paths are in whole hundredths of a percent and tenths of a pixel, which are short and quick to write.
    private static StringBuilder To(StringBuilder path, char command, Point point) =>
        path.Append(
            CultureInfo.InvariantCulture,
            $"{command}{(int)Math.Round(point.X * 100)} {(int)Math.Round(point.Y * 10)}"
        );

    private void Draw(string style, StringBuilder path)
    {
        if (path.Length > 0)
            Strokes.Add(new(style, path.ToString()));
    }
}
