namespace PerfCI.Runner;

/// <summary>A version of the runtime, or of a framework such as ASP.NET Core that is installed beside it.</summary>
/// <param name="Name">As in a runtimeconfig.json.</param>
/// <param name="Number">Major, minor and patch.</param>
/// <param name="Preview">What follows the number, as in 11.0.0-rc.1. Empty for a release.</param>
internal sealed record SharedFramework(string Name, Version Number, string Preview)
{
    public const string Runtime = "Microsoft.NETCore.App";
    public const string Web = "Microsoft.AspNetCore.App";

    /// <summary>Oldest first. The labels of previews and release candidates happen to sort as text.</summary>
    public static IComparer<SharedFramework> ByAge { get; } =
        Comparer<SharedFramework>.Create(
            (one, other) =>
                one.Number != other.Number ? one.Number.CompareTo(other.Number)
                : one.IsPreview != other.IsPreview ? other.IsPreview.CompareTo(one.IsPreview)
                : string.CompareOrdinal(one.Preview, other.Preview)
        );

    public int Major => Number.Major;

    public bool IsPreview => Preview.Length > 0;

    public string Version => IsPreview ? $"{Number}-{Preview}" : $"{Number}";

    public string Product =>
        Name switch
        {
            Runtime => Major < 5 ? ".NET Core" : ".NET",
            Web => "ASP.NET Core",
            _ => Name,
        };

    /// <summary>As people say it: ".NET 8".</summary>
    public string Release => Major < 5 ? $"{Product} {Number.ToString(2)}" : $"{Product} {Major}";

    /// <summary>Null for a text that is no version.</summary>
    public static SharedFramework? Parse(string name, string version)
    {
        var parts = version.Split('-', 2);
        return System.Version.TryParse(parts[0], out var number)
            ? new(name, number, parts is [_, var label] ? label : "")
            : null;
    }

    /// <summary>What every version of a release serves, its previews too.</summary>
    public static SharedFramework AnyOf(string name, int major, int minor = 0) => new(name, new(major, minor, 0), "0");

    /// <summary>Whether a program that asks for that version runs on this one, within its own release.</summary>
    public bool Serves(SharedFramework asked) =>
        Name == asked.Name && Major == asked.Major && ByAge.Compare(this, asked) >= 0;
}
