using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>Judges a build of the history again, with the present settings.</summary>
internal static class StoredBuild
{
    public static Outcome Judge(CallContext call, HistoryStore history, Build build, string? baseBranch)
    {
        call.ExpectVerdict();
        var results = (history.Results(build) ?? new() { Tests = [] }) with { Build = build };
        var gated = Gating.Judge(call, results, new(build, baseBranch, BaseCommit: null, InCi: false));
        var outcome = new Outcome
        {
            Results = results,
            Judgement = gated.Judgement with { Notes = [.. gated.Judgement.Notes, new PipelineNote.JudgedAgain()] },
            BaselineTests = gated.BaselineTests,
        };
        return new Review(call, gated.Timeline).Of(outcome);
    }
}
