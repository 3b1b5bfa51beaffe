namespace PerfCI.Reports;

/// <summary>The order in which a reader should hear of tests.</summary>
public enum Urgency
{
    Broken,
    Blocking,
    Worse,
    DriftingOrAccepted,
    Better,
    Missing,
    Unclear,
    None,
}

/// <summary>One test's result, verdict, baseline and profile together. Any of them can be absent.</summary>
public sealed class TestFinding(string name, TestResult? result, TestVerdict? judged)
{
    public string Name { get; } = name;

    public TestResult? Result { get; } = result;

    public TestVerdict? Judged { get; } = judged;

    public SampleSummary? Summary => field ??= Result?.Summary;

    public TestResult? Baseline { get; init; }

    public TestProfile? Profile { get; init; }

    /// <summary>The statistic that was judged, else the median.</summary>
    public double? Seconds => Judged?.Time is { } time ? time.Value : Summary?.Median ?? Summary?.Mean;

    public double? Bytes => Find(Measure.Allocated)?.Value ?? Summary?.AllocatedBytes;

    public double? BaselineSeconds => Judged?.Time?.Baseline;

    /// <summary>With their verdicts. Those of a test that was not judged are all new.</summary>
    public IReadOnlyList<MeasureVerdict> Measures =>
        field ??= Judged?.Measures ?? (Result is null ? [] : TestEvidence.Alone(Result, new()).Measures);

    /// <summary>The measure that stands for the test in a table: the deciding time, where it has one.</summary>
    public MeasureVerdict? Leading =>
        Judged?.Deciding ?? (Measures is [var first, ..] && Seconds is null ? first : null);

    public string Value =>
        Leading is { } leading ? MeasureWords.Value(leading.Measure, leading.Value) : Figures.Time(Seconds);

    public string BaselineValue => Leading is { } leading ? MeasureWords.Value(leading.Measure, leading.Baseline) : "";

    /// <summary>
    /// The measures that moved, besides the deciding time. Other times that only went along with it are no news.
    /// </summary>
    public IEnumerable<MeasureVerdict> Moved =>
        (Judged?.Measures ?? []).Where(own => own.Moved && own != Judged?.Deciding && !FollowsDecidingTime(own));

    /// <summary>Null for a test that passed and was not judged.</summary>
    public Verdict? Verdict =>
        Judged?.Verdict
        ?? Result?.Status switch
        {
            TestStatus.Failed => Core.Verdict.Failed,
            TestStatus.Invalid => Core.Verdict.Invalid,
            TestStatus.Filtered => Core.Verdict.Filtered,
            _ => null,
        };

    public bool Broken => Verdict is Core.Verdict.Failed or Core.Verdict.Invalid;

    public bool Unaffected => Judged is { Unaffected: true, Verdict: Core.Verdict.Same };

    public bool Blocks => Judged is { Blocks: true };

    /// <summary>Whether a reader should hear of this test without looking for it.</summary>
    public bool Matters => Urgency != Urgency.None;

    public bool IsBadNews => Urgency < Urgency.Better;

    public Urgency Urgency =>
        Judged switch
        {
            _ when Broken => Urgency.Broken,
            { Blocks: true } => Urgency.Blocking,
            { Verdict: Core.Verdict.Slower } or { BrokenBudgets.Count: > 0 } => Urgency.Worse,
            _ when Moved.Any(own => own.Ruling == Ruling.Worse) => Urgency.Worse,
            { Drifting: not null } or { Accepted: not null } => Urgency.DriftingOrAccepted,
            { Verdict: Core.Verdict.Faster } => Urgency.Better,
            _ when Moved.Any() => Urgency.Better,
            { Verdict: Core.Verdict.Missing } => Urgency.Missing,
            { InDoubt: true } => Urgency.Unclear,
            _ => Urgency.None,
        };

    public Tone Tone =>
        Urgency switch
        {
            Urgency.Broken or Urgency.Blocking => Tone.Bad,
            Urgency.Better => Tone.Good,
            Urgency.None => Tone.Plain,
            _ => Tone.Doubt,
        };

    /// <summary>The verdict in a few words, such as "slower, allocates more".</summary>
    public string Label
    {
        get
        {
            List<string> besides = [.. Moved.Select(MeasureWords.Label)];
            if (Judged is { BrokenBudgets.Count: > 0 })
                besides.Add("over budget");
            if (Judged is { Drifting: not null })
                besides.Add("drifting");
            if (Judged is { Accepted: not null })
                besides.Add("accepted");
            if (Judged is { InDoubt: true, Verdict: not Core.Verdict.Inconclusive })
                besides.Add("not all checked");
            if (Verdict is not Core.Verdict.Same || besides.Count == 0)
                besides.Insert(0, VerdictWord);
            if (Judged is { TestChanged: true, Verdict: not Core.Verdict.New })
                besides.Add("test changed");
            return string.Join(", ", besides);
        }
    }

    private string VerdictWord =>
        (Verdict, Judged) switch
        {
            (_, { Unaffected: true, Verdict: Core.Verdict.Same }) => "unaffected",
            (Core.Verdict.Inconclusive, { NotCompared: not null }) => "not compared",
            ({ } verdict, { Deciding: { } deciding }) when deciding != Judged.Time =>
                $"{Figures.Word(verdict)} by {deciding.Measure.Name}",
            ({ } verdict, _) => Figures.Word(verdict),
            _ => "passed",
        };

    public MeasureVerdict? Find(Measure measure) => Judged?.Find(measure);

    private bool FollowsDecidingTime(MeasureVerdict own) =>
        own.Measure.Unit == Unit.Seconds
        && own.Ruling == Judged?.Deciding?.Ruling
        && (!own.Judged || own.Measure == Measure.Mean);
}
