namespace PerfCI.Reports;

public readonly record struct Point(double X, double Y);

/// <summary>An SVG path, with the stylesheet's classes for it.</summary>
public sealed record Stroke(string Style, string Path);

/// <summary>Something placed on a chart, with its coordinates as SVG attributes.</summary>
public abstract class Placed(Point at, string style)
{
    public string X { get; } = Figures.Number(at.X, "0.##") + "%";

    public string Y { get; } = Figures.Number(at.Y, "0.#");

    public string Style { get; } = style;
}

public sealed class Label(Point at, string style, string text) : Placed(at, style)
{
    public string Text { get; } = text;
}

/// <summary>A point with a tooltip and a link. Its shape repeats what its colour says.</summary>
public sealed class Mark(Point at, string style, string title) : Placed(at, style)
{
    public string Title { get; } = title;

    /// <summary>Null for a circle.</summary>
    public string? Shape { get; } = ShapeOf(style);

    public Link? Link { get; init; }

    public static string StyleOf(Verdict? verdict) =>
        verdict switch
        {
            Verdict.Slower => "slower",
            Verdict.Faster => "faster",
            Verdict.Inconclusive => "inconclusive",
            _ => "same",
        };

    public static string? ShapeOf(string style) =>
        style.Split(' ')[0] switch
        {
            "slower" or "above" => "M0 -6 6 5 -6 5Z",
            "faster" or "below" => "M0 6 6 -5 -6 -5Z",
            "inconclusive" or "accepted" => "M0 -6 6 0 0 6 -6 0Z",
            "machine" or "before" => "M-4 -4H4V4H-4Z",
            "failure" => "M-4 -4 4 4M4 -4 -4 4",
            _ => null,
        };
}

/// <summary>An entry of a legend, drawn as a mark or as a piece of line.</summary>
public sealed record LegendKey(string Style, string Text, bool IsLine = false)
{
    public string? Shape =>
        IsLine ? "M-9 0H9"
        : Style is "band" or "errors" ? "M-9 -5H9V5H-9Z"
        : Mark.ShapeOf(Style);
}

/// <summary>A page of the report, by its path below the report's folder, or else an address on the web.</summary>
public sealed record Link(string Address, bool IsPage)
{
    public static Link ToTest(string name) => new(ReportPaths.Page(name), IsPage: true);

    public static Link? ToWeb(string? address) =>
        WebAddress.Checked(address) is { } safe ? new(safe, IsPage: false) : null;
}
