using System.CommandLine;
using System.Diagnostics.CodeAnalysis;

namespace PerfCI.Cli;

/// <summary>
/// An option that can also stand in the environment or in perfci.json: --min-samples, PERFCI_MIN_SAMPLES, "minSamples".
/// </summary>
internal abstract class Setting : Option<string>
{
    protected Setting(string flag, string description, ValueKind kind)
        : base(flag)
    {
        (Description, Kind, HelpName) = (description, kind, kind.Placeholder);
        Arity = kind.Placeholder is null ? ArgumentArity.Zero : ArgumentArity.ExactlyOne;
        CustomParser = result => result.Tokens is [.., var last] ? last.Value : "true";
    }

    public ValueKind Kind { get; }

    public string Variable => "PERFCI_" + Name[2..].Replace('-', '_').ToUpperInvariant();

    public string Key =>
        string.Concat(
            Name[2..].Split('-').Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
        );

    /// <summary>Whether the key may also stand in an entry of "tests" in perfci.json.</summary>
    public bool PerTest { get; init; }

    /// <summary>The settings of a command and of all commands below it, by key.</summary>
    public static IReadOnlyList<Setting> AllOf(Command command) =>
        [
            .. command
                .Options.OfType<Setting>()
                .Concat(command.Subcommands.SelectMany(AllOf))
                .DistinctBy(setting => setting.Key)
                .OrderBy(setting => setting.Key, StringComparer.Ordinal),
        ];

    public void CheckGiven(Invocation call)
    {
        if (Given(call) is { } given)
            Kind.Check(given);
    }

    /// <summary>The text from the command line, else from the environment, with a name for its place.</summary>
    protected SettingText? Given(Invocation call) =>
        call.Arguments.GetResult(this) is { Implicit: false } flag
            ? new(flag.Tokens is [.., var last] ? last.Value : "true", Name)
        : call.Host.Variable(Variable) is { } text ? new(text, Variable)
        : null;
}

/// <summary>
/// A setting whose text reads as a <typeparamref name="T"/>, which is nullable so that "not set" shows.
/// </summary>
internal sealed class Setting<T>(string flag, string description, ValueKind<T> kind) : Setting(flag, description, kind)
{
    public bool TryRead(Invocation call, [MaybeNullWhen(false)] out T value) =>
        TryParse(Given(call) ?? call.SettingsFile.Find(Key), out value);

    /// <summary>The value from a flag or the environment alone.</summary>
    public T? FromCall(Invocation call) => TryParse(Given(call), out var value) ? value : default;

    /// <summary>The value from the last entry of "tests" that matches the name and has this key.</summary>
    public T? FromPatterns(Invocation call, string test) =>
        TryParse(call.SettingsFile.Find(Key, test), out var value) ? value : default;

    /// <summary>The value at the top of perfci.json.</summary>
    public T? FromFile(Invocation call) => TryParse(call.SettingsFile.Find(Key), out var value) ? value : default;

    /// <summary>A flag, else the environment, else a matching pattern, else the top of perfci.json.</summary>
    public T? For(Invocation call, string test) => FromCall(call) ?? FromPatterns(call, test) ?? FromFile(call);

    private bool TryParse(SettingText? text, [MaybeNullWhen(false)] out T value)
    {
        value = text is null ? default : kind.Read(text);
        return text is not null;
    }
}

/// <summary>A setting as the user wrote it, and where.</summary>
/// <param name="Folder">Where a relative path in the text starts, if not in the current folder.</param>
internal sealed record SettingText(string Text, string Place, string? Folder = null);
