namespace PerfCI.Pipeline;

/// <summary>The settings of one call, from their three places.</summary>
/// <param name="flags">The text of each setting that the call itself gives.</param>
/// <param name="variables">The environment.</param>
/// <param name="file">Null for the nearest perfci.json, which is read when it is first needed.</param>
public sealed class SettingValues(
    IReadOnlyDictionary<Setting, string> flags,
    Variables variables,
    SettingsFile? file = null
)
{
    public Variables Variables => variables;

    public SettingsFile File => field ??= file ?? SettingsFile.Nearest(Environment.CurrentDirectory);

    /// <summary>The same flags and variables over another file.</summary>
    public SettingValues With(SettingsFile other) => new(flags, variables, other);

    /// <summary>The flag, else the environment, else perfci.json, else null.</summary>
    public T? Get<T>(Setting<T> setting) => setting.Read(Given(setting) ?? File.Find(setting.Key));

    /// <summary>A flag, else the environment, else a matching pattern, else the top of perfci.json.</summary>
    public T? For<T>(Setting<T> setting, string test) =>
        FromCall(setting) ?? FromPatterns(setting, test) ?? FromFile(setting);

    /// <summary>The value from a flag or the environment alone.</summary>
    public T? FromCall<T>(Setting<T> setting) => setting.Read(Given(setting));

    /// <summary>The value from the last entry of "tests" that matches the name and has this key.</summary>
    public T? FromPatterns<T>(Setting<T> setting, string test) => setting.Read(File.Find(setting.Key, test));

    /// <summary>The value at the top of perfci.json.</summary>
    public T? FromFile<T>(Setting<T> setting) => setting.Read(File.Find(setting.Key));

    /// <summary>Refuses a flag or variable whose text is wrong.</summary>
    public void Check(Setting setting)
    {
        if (Given(setting) is { } given)
            setting.Kind.Check(given);
    }

    private SettingText? Given(Setting setting) =>
        flags.TryGetValue(setting, out var flag) ? new(flag, setting.Name)
        : variables[setting.Variable] is { } text ? new(text, setting.Variable)
        : null;
}
