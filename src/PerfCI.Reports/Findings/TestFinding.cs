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

    /// <summary>The figure that was judged, else the median.</summary>
    public double? Seconds => Judged?.Seconds ?? Summary?.Median ?? Summary?.Mean;

    public double? Bytes => Judged?.Bytes ?? Summary?.AllocatedBytes;

    public double? BaselineSeconds => Judged?.BaselineSeconds;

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

    public bool Blocks => Judged is { Blocks: true };

    /// <summary>Whether a reader should hear of this test without looking for it.</summary>
    public bool Matters => Urgency != Urgency.None;

    public bool IsBadNews => Urgency < Urgency.Better;

    public Urgency Urgency =>
        Judged switch
        {
            _ when Broken => Urgency.Broken,
            { Blocks: true } => Urgency.Blocking,
            { Verdict: Core.Verdict.Slower }
            or { AllocationVerdict: AllocationVerdict.More }
            or { BrokenBudgets.Count: > 0 } => Urgency.Worse,
            { Drift: not null } or { Accepted: not null } => Urgency.DriftingOrAccepted,
            { Verdict: Core.Verdict.Faster } or { AllocationVerdict: AllocationVerdict.Less } => Urgency.Better,
            { Verdict: Core.Verdict.Missing } => Urgency.Missing,
            { Verdict: Core.Verdict.Inconclusive } => Urgency.Unclear,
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
            List<string> besides = [];
            if (Judged is { AllocationVerdict: AllocationVerdict.More or AllocationVerdict.Less })
                besides.Add($"allocates {Figures.Word(Judged.AllocationVerdict.Value)}");
            if (Judged is { BrokenBudgets.Count: > 0 })
                besides.Add("over budget");
            if (Judged is { Drift: not null })
                besides.Add("drifting");
            if (Judged is { Accepted: not null })
                besides.Add("accepted");
            if (Verdict is not Core.Verdict.Same || besides.Count == 0)
                besides.Insert(0, Verdict is { } verdict ? Figures.Word(verdict) : "passed");
            return string.Join(", ", besides);
        }
    }
}
