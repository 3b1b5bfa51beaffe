namespace PerfCI.Pipeline;

/// <summary>What every command is given besides its request: the settings, the clock, and someone to talk to.</summary>
/// <param name="stopping">Gives the token that asks a command to stop and keep what it has.</param>
public sealed class CallContext(
    SettingValues settings,
    TimeProvider clock,
    IAudience audience,
    Func<CancellationToken> stopping
)
{
    public SettingValues Settings => settings;

    public Variables Variables => settings.Variables;

    public TimeProvider Clock => clock;

    public IAudience Audience => audience;

    public IProgress<RunProgress> Progress => audience;

    /// <summary>A command that never asks for it is ended at once when the user stops it.</summary>
    public CancellationToken Stopping => stopping();

    /// <summary>How each test is judged, by its name.</summary>
    public Func<string, TestRule> Rules => RuleSettings.Of(settings);

    /// <summary>The output folder, once the command has claimed one.</summary>
    internal OutputClaim? Output { get; set; }

    /// <inheritdoc cref="SettingValues.Get"/>
    public T? Get<T>(Setting<T> setting) => settings.Get(setting);

    public void Warn(Note note) => audience.Warn(note);

    public void Warn(string text) => Warn(new Verbatim(text));
}
