namespace PerfCI.Analysis;

/// <summary>A slowdown that a change declares as intended, in a file that is reviewed with it.</summary>
public sealed record CommittedAcceptance
{
    public required string Test { get; init; }

    public required string Reason { get; init; }

    /// <summary>When it was written. With the test's name, this identifies it in the history.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>The accepted increase in time, as a fraction.</summary>
    public double? Slower { get; init; }

    /// <summary>The most bytes that a call may now allocate.</summary>
    public double? Bytes { get; init; }

    /// <summary>Lets the test pass, unless it is over a budget or clearly worse than what was accepted.</summary>
    public TestVerdict Apply(TestVerdict verdict)
    {
        if (!Budgets.IsWorse(verdict) || verdict.Accepted is not null)
            return verdict;

        var excess = verdict switch
        {
            { Verdict: Verdict.Slower } when Slower is null => "no slowdown",
            { Verdict: Verdict.Slower } when (verdict.ChangeInterval?.Low ?? verdict.Change) > Slower + 1e-9 =>
                $"a slowdown of {Units.Percent(Slower.Value)}",
            { AllocationVerdict: AllocationVerdict.More } when Bytes is null => "no more allocation",
            { AllocationVerdict: AllocationVerdict.More }
                when verdict.Bytes > (Bytes * (1 + TestRule.DefaultThreshold)) + Scale.Bytes.Tick =>
                $"{Units.Bytes(Bytes.Value)} a call",
            _ => null,
        };
        return excess is null
            ? verdict with
            {
                Accepted = Reason,
                Blocks = verdict.Blocks && verdict.BrokenBudgets.Count > 0,
            }
            : verdict with
            {
                Notes = [.. verdict.Notes, $"Its committed acceptance allows {excess}, and this is more."],
            };
    }
}
