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
    private readonly HashSet<Note> told = [];
    private List<Note>? caveats;

    public SettingValues Settings => settings;

    public Variables Variables => settings.Variables;

    public TimeProvider Clock => clock;

    public IAudience Audience => audience;

    public IProgress<RunProgress> Progress => audience;

    /// <summary>A command that never asks for it is ended at once when the user stops it.</summary>
    public CancellationToken Stopping => stopping();

    /// <summary>How each test is judged, by its name.</summary>
    public Func<string, TestRule> Rules => field ??= RuleSettings.Of(settings);

    /// <summary>The output folder, once the command has claimed one.</summary>
    internal OutputClaim? Output { get; set; }

    /// <inheritdoc cref="SettingValues.Get"/>
    public T? Get<T>(Setting<T> setting) => settings.Get(setting);

    /// <summary>
    /// Each note is told once. While a verdict is to come, one that qualifies it is kept to stand beside it.
    /// </summary>
    public void Warn(Note note)
    {
        lock (told)
        {
            if (!told.Add(note))
                return;
            if (note.QualifiesVerdict && caveats is not null)
                caveats.Add(note);
            else
                audience.Warn(note);
        }
    }

    /// <summary>Tells the notes that were kept for a verdict that has not come.</summary>
    public void ReleaseCaveats() => TakeCaveats().ForEach(audience.Warn);

    internal void ExpectVerdict() => caveats = [];

    internal List<Note> TakeCaveats()
    {
        (var kept, caveats) = (caveats, null);
        return kept ?? [];
    }

    /// <summary>For asking what would happen, of which nobody is to hear.</summary>
    internal CallContext Silently(SettingValues? other = null) => new(other ?? settings, clock, new Nobody(), stopping);

    private sealed class Nobody : IAudience
    {
        public void Report(RunProgress value) { }

        public void Warn(Note note) { }

        public void Tell(string sentence) { }

        public void TellService(string command) { }
    }
}
