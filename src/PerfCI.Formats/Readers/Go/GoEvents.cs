using System.Text;
using System.Text.Json;

namespace PerfCI.Formats;

/// <summary>
/// Puts the plain output of "go test" together again from the events of "go test -json", which split lines and mix
/// packages.
/// </summary>
public static class GoEvents
{
    public static bool StartWith(ReadOnlySpan<char> text) =>
        text.StartsWith("{\"Time\":") || text.StartsWith("{\"Action\":") || text.StartsWith("{\"ImportPath\":");

    public static IEnumerable<(long Number, string Text)> Lines(InputFile input)
    {
        var unfinished = new Dictionary<string, StringBuilder>();
        var current = "";
        for (var lines = new TextLines(input); lines.Next(); )
        {
            if (lines.Line is not [(byte)'{', ..])
                continue;
            if (Parse(lines.Line) is not var (package, output))
            {
                lines.Refuse("this is not an event of go test -json.");
                continue;
            }

            var number = lines.Number;
            var text = unfinished[package] = (unfinished.GetValueOrDefault(package) ?? new()).Append(output);
            if (text.Length > Limits.RowBytes)
                throw input.Fault(number, $"this line is over the limit of {Limits.Mebibytes(Limits.RowBytes)}.");
            if (!output.EndsWith('\n'))
                continue;
            if (package != current)
                yield return (number, $"pkg: {current = package}");
            foreach (var part in text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries))
                yield return (number, part);
            text.Clear();
        }
    }

    private static (string Package, string Output)? Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            var fields = JsonElement.Parse(line);
            return (
                fields.TryGetProperty("Package", out var package) ? package.ToString() : "",
                fields.TryGetProperty("Output", out var output) ? output.ToString() : ""
            );
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
