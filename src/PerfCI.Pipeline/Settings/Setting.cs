namespace PerfCI.Pipeline;

/// <summary>
/// A choice that can stand in a flag, in the environment or in perfci.json: --min-samples, PERFCI_MIN_SAMPLES,
/// "minSamples".
/// </summary>
public abstract class Setting(string flag, string description, ValueKind kind)
{
    public string Name => flag;

    public string Description => description;

    public ValueKind Kind => kind;

    public string Variable => "PERFCI_" + Name[2..].Replace('-', '_').ToUpperInvariant();

    public string Key { get; } = string.Concat(flag[2..].Split('-').Select(CamelCased));

    /// <summary>Whether the key may also stand in an entry of "tests" in perfci.json.</summary>
    public bool PerTest { get; init; }

    private static string CamelCased(string word, int place) =>
        place == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..];
}

/// <summary>
/// A setting whose text reads as a <typeparamref name="T"/>, which is nullable so that "not set" shows.
/// </summary>
public sealed class Setting<T>(string flag, string description, ValueKind<T> kind) : Setting(flag, description, kind)
{
    public T? Read(SettingText? text) => text is null ? default : kind.Read(text);
}

/// <summary>A setting as the user wrote it, and where.</summary>
/// <param name="Folder">Where a relative path in the text starts, if not in the current folder.</param>
public sealed record SettingText(string Text, string Place, string? Folder = null);
