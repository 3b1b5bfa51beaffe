using PerfCI.Analysis;

namespace PerfCI.Pipeline;

/// <summary>The stage that stores a judged build in the history.</summary>
public static class Storing
{
    public static readonly Setting<bool?> Skip = new("--no-record", "Leave the history as it is.", Values.Switch);

    /// <summary>
    /// The outcome with its build as stored, or with the reason why it could not be. A build that lacks a part is not
    /// stored.
    /// </summary>
    internal static Outcome Add(CallContext call, Outcome outcome)
    {
        if (
            call.Get(Skip) == true
            || outcome.Results is not { Build: { } build, Interrupted: false, Gap: null } results
        )
            return outcome;

        var recorded = Publisher.Attempt(outcome, () =>
        {
            using var history = Histories.Open(call);
            build = history.Add(
                build,
                Reports.Wording.Spelt(results),
                outcome.Judgement is null ? null : Standings.Of(outcome.Judgement).GetValueOrDefault
            );
            if (outcome.Judgement is not null)
                history.Accept(Gating.Acceptances(outcome.Judgement, build));
        });
        return recorded with { Results = results with { Build = build } };
    }
}
