namespace PerfCI.Pipeline;

/// <summary>The settings in perfci.json: those at its top, and those for tests that match a pattern.</summary>
public sealed class SettingsFile(
    string? folder,
    IReadOnlyDictionary<string, SettingText> general,
    IReadOnlyList<PatternSettings> patterns
)
{
    public const string FileName = "perfci.json";

    public static SettingsFile None { get; } = new(null, new Dictionary<string, SettingText>(), []);

    public IReadOnlyDictionary<string, SettingText> General => general;

    public IReadOnlyList<PatternSettings> Patterns => patterns;

    /// <summary>The folder that relative paths in the file start from.</summary>
    public string? Folder => folder;

    /// <summary>What a command builds when it is given no target.</summary>
    public IReadOnlyList<SettingText> Suites { get; init; } = [];

    /// <summary>
    /// Reads the nearest perfci.json, from <paramref name="start"/> up to the root of its git repository.
    /// </summary>
    public static SettingsFile Nearest(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var path = Path.Combine(folder, FileName);
            if (File.Exists(path))
                return new SettingsParser(Path.GetRelativePath(start, path), folder, AllSettings.ByKey).Parse(path);
            if (Path.Exists(Path.Combine(folder, ".git")))
                break;
        }

        return None;
    }

    public SettingText? Find(string key) => general.GetValueOrDefault(key);

    public SettingText? Find(string key, string test)
    {
        for (var index = patterns.Count - 1; index >= 0; index--)
        {
            if (
                patterns[index].Values.TryGetValue(key, out var value)
                && NamePattern.Selects(patterns[index].Match, test)
            )
                return value;
        }

        return null;
    }
}

/// <summary>One entry of "tests".</summary>
/// <param name="Place">Its file and line.</param>
public sealed record PatternSettings(string Match, string Place, IReadOnlyDictionary<string, SettingText> Values);
