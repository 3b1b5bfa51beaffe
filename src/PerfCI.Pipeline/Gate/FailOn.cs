namespace PerfCI.Pipeline;

/// <summary>Which lapses fail a build. By default none does, and the headline counts them.</summary>
public static class FailOn
{
    private const string Missing = "missing";
    private const string Drift = "drift";
    private const string Inconclusive = "inconclusive";
    private const string None = "none";

    public static readonly Setting<IReadOnlyList<string>?> Setting = new(
        "--fail-on",
        $"Also fail for tests that are {Missing} or cannot run, for {Drift}, or for what is {Inconclusive}; "
            + $"such as {Missing},{Drift}. Default: {None}.",
        new("LIST", $"{None}, or a list of {Missing}, {Drift} and {Inconclusive}", ["string", "array"], Parse)
    );

    /// <summary>The outcome with the lapses that fail it. A test that is only reported fails nothing.</summary>
    /// <param name="wasMeasured">Whether the baseline measured a test that is now skipped.</param>
    internal static Outcome Apply(SettingValues settings, Outcome outcome, Func<string, bool> wasMeasured)
    {
        if (settings.Get(Setting) is not [_, ..] asked || outcome.Judgement is not { } judgement)
            return outcome;

        var (rules, ofCall) = (RuleSettings.Of(settings), RuleSettings.Of(settings.With(SettingsFile.None)));

        // A change of the file cannot excuse itself.
        bool IsOnlyReported(Lapse lapse) =>
            (lapse.Kind == LapseKind.LoosenedSettings ? ofCall : rules)(lapse.Subject).ReportOnly;
        var failing = Lapse
            .In(outcome)
            .Where(lapse => asked.Contains(ReasonOf(lapse.Kind)) && !IsOnlyReported(lapse))
            .Where(lapse => lapse.Kind != LapseKind.Skipped || wasMeasured(lapse.Subject))
            .ToList();
        if (failing.Count == 0)
            return outcome;

        var note = new PipelineNote.FailedOn([.. failing.Select(lapse => ReasonOf(lapse.Kind)).Distinct()]);
        return outcome with { FailedOn = failing, Judgement = judgement with { Notes = [note, .. judgement.Notes] } };
    }

    private static string ReasonOf(LapseKind kind) =>
        kind switch
        {
            LapseKind.Drifting => Drift,
            LapseKind.Missing or LapseKind.CannotRun or LapseKind.Skipped or LapseKind.NoSuchMeasure => Missing,
            LapseKind.IdleRule or LapseKind.IdleFilter or LapseKind.UnreadSettings or LapseKind.UnknownBase => Missing,
            _ => Inconclusive,
        };

    private static string[]? Parse(string text)
    {
        var words = text.ToLowerInvariant()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return words is [None] ? []
            : Array.TrueForAll(words, word => word is Missing or Drift or Inconclusive) ? words
            : null;
    }
}
