using System.Text.Json;

namespace PerfCI.Runner;

/// <summary>The SDK that a global.json asks for.</summary>
internal sealed record SdkPin(string File, string Version, string? RollForward)
{
    public const string FileName = "global.json";

    /// <summary>Null where the file that governs the folder names no SDK, or there is none.</summary>
    public static SdkPin? For(string folder) =>
        Read(folder) is (var file, { Version: { } version } sdk) ? new(file, version, sdk.RollForward) : null;

    /// <summary>The private installations of .NET that the file names under "paths".</summary>
    public static IEnumerable<string> PlacesFor(string folder) =>
        Read(folder) is (var file, { Paths: { } places })
            ? places.OfType<string>().Where(place => place != "$host$").Select(place => Paths.Resolve(place, file))
            : [];

    /// <summary>Whether it keeps builds on an SDK before this major version, whatever else is installed.</summary>
    public bool StaysBelow(int major) =>
        !"latestMajor".Equals(RollForward, StringComparison.OrdinalIgnoreCase)
        && int.TryParse(Version.Split('.')[0], out var pinned)
        && pinned < major;

    private static (string File, Choice? Sdk)? Read(string folder)
    {
        try
        {
            return Paths.Above(folder, FileName) is { } file
                ? (
                    file,
                    JsonSerializer.Deserialize<Settings>(System.IO.File.ReadAllText(file), TolerantJson.Options)?.Sdk
                )
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            // A broken one is for dotnet to report.
            return null;
        }
    }

    private sealed record Settings(Choice? Sdk);

    private sealed record Choice(string? Version, string? RollForward, string?[]? Paths);
}
