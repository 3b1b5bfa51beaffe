using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>What a paired comparison measured on its two sides, and what that shows.</summary>
internal sealed record PairedOutcome(ResultSet Results, IReadOnlyList<TestResult> BaselineTests, Evidence Evidence)
{
    /// <summary>Whether the total time ended while tests still wanted pairs.</summary>
    public bool CutOff { get; init; }

    public Outcome Judged(Policy policy) =>
        new()
        {
            Results = Results,
            BaselineTests = BaselineTests,
            Judgement = Verdicts.Of(Evidence, policy),
        };
}
