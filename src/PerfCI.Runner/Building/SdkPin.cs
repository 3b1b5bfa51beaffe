using System.Text.Json;

namespace PerfCI.Runner;

/// <summary>The SDK that a global.json asks for.</summary>
internal sealed record SdkPin(string File, string Version, string? RollForward)
{
    public const string FileName = "global.json";

    /// <summary>Null where the file that governs the folder names no SDK, or there is none.</summary>
    public static SdkPin? For(string folder)
    {
        try
        {
            if (Paths.Above(folder, FileName) is not { } file)
                return null;
            var sdk = JsonSerializer.Deserialize<Settings>(System.IO.File.ReadAllText(file), TolerantJson.Options)?.Sdk;
            return sdk?.Version is { } version ? new(file, version, sdk.RollForward) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            // A broken one is for dotnet to report.
            return null;
        }
    }

    /// <summary>Whether it keeps builds on an SDK before this major version, whatever else is installed.</summary>
    public bool StaysBelow(int major) =>
        !"latestMajor".Equals(RollForward, StringComparison.OrdinalIgnoreCase)
        && int.TryParse(Version.Split('.')[0], out var pinned)
        && pinned < major;

    private sealed record Settings(Choice? Sdk);

    private sealed record Choice(string? Version, string? RollForward);
}
