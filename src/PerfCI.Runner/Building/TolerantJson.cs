using System.Text.Json;

namespace PerfCI.Runner;

/// <summary>Reads JSON as the SDK's own tools do.</summary>
internal static class TolerantJson
{
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNameCaseInsensitive = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };
}
