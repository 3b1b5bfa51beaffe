namespace PerfCI.Pipeline;

/// <summary>The last look at a judged build: what was not checked, and whether that fails it.</summary>
/// <param name="baseline">The builds that it was judged against. None for a paired comparison.</param>
internal sealed class Review(CallContext call, Timeline baseline)
{
    /// <summary>The commit whose perfci.json the build may have changed, if it is a change.</summary>
    public string? BaseCommit { get; init; }

    /// <summary>Judges the same results under other settings.</summary>
    public Func<CallContext, Outcome, Judgement>? JudgeAgain { get; init; }

    /// <summary>
    /// The results with the notes that concern the suite. Unlike those about this call, they go on to any job that
    /// reads the results.
    /// </summary>
    public static ResultSet WithSuiteNotes(ResultSet results, IReadOnlyList<Note> notes) =>
        results with
        {
            Warnings = [.. results.Warnings.Union(notes.Where(note => note is MeasuringNote or BuildNote))],
            CannotRun = [.. results.CannotRun.Union(notes.Select(WhatCannotRun).OfType<string>())],
        };

    public Outcome Of(Outcome outcome)
    {
        if (outcome.Judgement is not { } judgement)
            return outcome;

        var caveats = call.TakeCaveats();
        var results = WithSuiteNotes(outcome.Results, caveats);
        List<Note> notes =
        [
            .. IdleRules.In(call.Settings.File, results, baseline),
            .. caveats.Except(results.Warnings),
        ];
        outcome = outcome with { Results = results, Slips = [.. SlipsOf(judgement, notes)] };
        if (ChangeOfSettings(outcome) is { } changed)
        {
            notes.Insert(0, changed);
            if (outcome.Passed && changed.Without is { Passed: false })
                outcome = outcome with
                {
                    Slips = [new(LapseKind.LoosenedSettings, SettingsFile.FileName), .. outcome.Slips],
                };
        }

        outcome = outcome with { Judgement = judgement with { Notes = [.. notes, .. judgement.Notes] } };
        return FailOn.Apply(call.Settings, outcome, test => WasMeasured(outcome, test));
    }

    private static string? WhatCannotRun(Note note) =>
        note switch
        {
            TestCannotRun test => test.Name,
            ClassesNotLoaded classes => classes.Suite,
            _ => null,
        };

    private static Lapse? SlipOf(Note note) =>
        note switch
        {
            PipelineNote.IdleRule rule => new(LapseKind.IdleRule, rule.Pattern),
            PipelineNote.IdleFilter filter => new(LapseKind.IdleFilter, filter.Pattern),
            PipelineNote.SettingsUnread unread => new(LapseKind.UnreadSettings, unread.Path),
            BaselineNote.BaseIsNoBranch unknown => new(LapseKind.UnknownBase, unknown.Base),
            VerdictNote.NoSuchMeasure lacking => new(LapseKind.NoSuchMeasure, lacking.Measure),
            BaselineNote.SameFile same => new(LapseKind.OwnBaseline, same.File),
            _ => null,
        };

    private static IEnumerable<Lapse> SlipsOf(Judgement judgement, List<Note> notes)
    {
        // A test whose baseline starts anew is new too, but leaves none missing.
        var allNew =
            judgement.Tests.Any(test => test.Verdict == Verdict.New)
            && judgement.Tests.Any(test => test.Verdict == Verdict.Missing)
            && judgement.Tests.All(test => test.Verdict is Verdict.New or Verdict.Missing or Verdict.Filtered);
        var unrelated = allNew ? new Lapse(LapseKind.NothingInCommon, judgement.Baseline.Name) : null;
        return notes.Concat(judgement.Notes).Select(SlipOf).Append(unrelated).OfType<Lapse>();
    }

    private PipelineNote.SettingsChanged? ChangeOfSettings(Outcome outcome)
    {
        if (BaseCommit is not { } commit || outcome.Results.Interrupted)
            return null;

        List<SettingChange> changes = [];
        try
        {
            if (EarlierSettings.At(commit, call.Settings.File) is not { } earlier)
                return null;
            changes = EarlierSettings.Changes(earlier, call.Settings.File);
            if (changes.Count == 0)
                return null;

            var before = call.Silently(call.Settings.With(earlier));
            var without = outcome with { Judgement = JudgeAgain?.Invoke(before, outcome), Slips = [] };
            return new(commit, changes, FailOn.Apply(before.Settings, without, test => WasMeasured(outcome, test)));
        }
        catch (PerfCIException)
        {
            // The change may be what mends the file, or the history that it names.
            return new(commit, changes, Without: null);
        }
    }

    private bool WasMeasured(Outcome outcome, string test)
    {
        if (outcome.Judgement?.Baseline.Kind == BaselineKind.Paired)
            return !outcome.BaselineTests.Any(other => other.Name == test && !other.Valid);

        var present = outcome.Results.Tests.Select(other => baseline.Tests.GetValueOrDefault(other.Name));
        var suite = present.OfType<TestSeries>().ToList();
        var newest = Enumerable
            .Range(0, baseline.Builds.Count)
            .LastOrDefault(build => suite.Exists(series => series.WasMeasuredIn(build)), baseline.Builds.Count - 1);
        return baseline.Tests.Any(other => RegionName.BelongsTo(test, other.Key) && other.Value.WasMeasuredIn(newest));
    }
}
