namespace PerfCI.Pipeline;

/// <summary>The last look at a judged build: what was not checked, and whether that fails it.</summary>
internal static class Review
{
    public static Outcome Of(CallContext call, Outcome outcome)
    {
        if (outcome.Judgement is not { } judgement)
            return outcome;

        var caveats = call.TakeCaveats().Except(outcome.Results.Warnings);
        return outcome with { Judgement = judgement with { Notes = [.. judgement.Notes, .. caveats] } };
    }
}
