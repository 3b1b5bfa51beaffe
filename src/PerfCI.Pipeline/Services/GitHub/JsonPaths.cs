using System.Text.Json;

namespace PerfCI.Pipeline;

/// <summary>Looks into GitHub's JSON, in which any part may be absent or null.</summary>
public static class JsonPaths
{
    public static JsonElement At(this JsonElement element, params ReadOnlySpan<string> path)
    {
        foreach (var key in path)
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(key, out element))
                return default;
        }

        return element;
    }

    public static string? Text(this JsonElement element, params ReadOnlySpan<string> path)
    {
        try
        {
            return element.At(path) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value
                ? value.ToString()
                : null;
        }
        catch (InvalidOperationException)
        {
            // Someone's text holds half of a character.
            return null;
        }
    }
}
