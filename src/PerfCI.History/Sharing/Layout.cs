using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PerfCI.History;

/// <summary>
/// A recording or an edit as a file. Its path stands for its content, so two writers never want the same path for
/// different things.
/// </summary>
public sealed record Entry(string Path, byte[] Content);

/// <summary>
/// A history as files, the same in a git branch and in an exported archive. This is a released format.
/// </summary>
public static partial class Layout
{
    public const string MarkerPath = "perfci-history.json";

    private const int Format = 1;

    public static Entry Marker { get; } = new(MarkerPath, Encoding.UTF8.GetBytes($"{{ \"format\": {Format} }}\n"));

    // The two-digit folders keep the trees small that each commit has to rewrite.
    public static string PathOfRecording(string id) => $"builds/{id[..2]}/{id}.perfci";

    public static string PathOfEdit(string id) => $"edits/{id}.json";

    public static bool IsEntry(string path) => EntryPath().IsMatch(path);

    public static bool IsEdit(string path) => path.StartsWith("edits/", StringComparison.Ordinal);

    public static string IdOf(string path) => Path.GetFileNameWithoutExtension(path);

    /// <summary>Refuses files that are not a history, or are one of a later format.</summary>
    public static void Check(string place, byte[]? marker)
    {
        var format = FormatOf(marker)
            ?? throw new PerfCIException(
                $"{place} is not a PerfCI history: it has no valid {MarkerPath}. It was left as it is."
            );
        if (format > Format)
            throw new PerfCIException(
                $"{place} was written by a newer PerfCI (format {format}; this one knows up to {Format}). "
                    + "It was left as it is. Update PerfCI."
            );
    }

    private static int? FormatOf(byte[]? marker)
    {
        try
        {
            return
                JsonElement.Parse(marker) is { ValueKind: JsonValueKind.Object } root
                && root.TryGetProperty("format", out var format)
                && format.ValueKind == JsonValueKind.Number
                && format.TryGetInt32(out var number)
                ? number
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\A(builds/[0-9a-f]{2}/[0-9a-f]{32}\.perfci|edits/[0-9a-f]{32}\.json)\z")]
    private static partial Regex EntryPath();
}
