using PerfCI.Analysis;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>
/// Makes one verdict of the shards of a paired comparison. Each has measured at its part of the suite's risk, so their
/// findings stand, and only the rules are applied again.
/// </summary>
internal static class PairedShards
{
    public static Outcome Judge(CallContext call, ResultSet merged, Build build)
    {
        var parts = merged.PairedShards;
        var judgements = parts.Select(part => part.Judgement).OfType<Judgement>().ToList();
        if (judgements.Select(each => each.Baseline.LastCommit).Distinct().ToList() is [var one, var other, ..])
            throw new PerfCIException(
                $"The shards were compared with different commits, {one} and {other}. Run all of them again."
            );

        var against = judgements.Select(each => each.Baseline).OrderBy(each => each.Kind == BaselineKind.None).First();
        var policy = CompareFlow.PolicyOf(call, against);
        var tests = parts.SelectMany(part => part.Results.Tests).DistinctBy(test => test.Name).ToList();
        var results = tests.ToDictionary(test => test.Name);

        // Every shard misses a test that the pull request removed.
        var verdicts = judgements.SelectMany(each => each.Tests).DistinctBy(test => test.Name);
        var evidence = new Evidence(
            against,
            [.. verdicts.Select(test => EvidenceOf(test, results.GetValueOrDefault(test.Name), policy))]
        )
        {
            Notes = [.. judgements.SelectMany(each => each.Notes)],
        };
        var outcome = new Outcome
        {
            Results = merged with
            {
                Tests = tests,
                Deselected = [.. merged.Deselected.Except(results.Keys)],
                Build = build,
                PairedShards = [],
            },
            BaselineTests = [.. parts.SelectMany(part => part.BaselineTests)],
            Profiles = [.. parts.SelectMany(part => part.Profiles)],
            Judgement = Verdicts.Of(evidence, policy),
        };
        return WithEachNoteOnce(CompareFlow.Reviewed(call, outcome));
    }

    private static TestEvidence EvidenceOf(TestVerdict test, TestResult? result, Policy policy)
    {
        var evidence = new TestEvidence(test.Name, result)
        {
            Measures = [.. test.Measures.Where(own => own.Paired || own.Value is not null)],
            NotCompared = test.NotCompared,
            TestChanged = test.TestChanged,
            Unaffected = test.Unaffected,
            WhyTimed = test.WhyTimed,
            Cause = test.Cause,
        };

        // A shard's notes are in words. Those that its rules added, such as that it only reports, are no findings.
        var acceptance = policy.Acceptances.Where(each => each.Test == test.Name).MaxBy(each => each.Time);
        var ruled = Verdicts.Of(evidence, policy.Rules(test.Name) with { ReportOnly = true }, acceptance);
        return evidence with { Notes = [.. test.Notes.ExceptBy(ruled.Notes.Select(Wording.Of), Wording.Of)] };
    }

    private static Outcome WithEachNoteOnce(Outcome outcome) =>
        outcome.Judgement is { } judgement
            ? outcome with
            {
                Judgement = judgement with { Notes = [.. judgement.Notes.DistinctBy(Wording.Of)] },
            }
            : outcome;
}
