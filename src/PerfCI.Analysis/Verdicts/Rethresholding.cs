namespace PerfCI.Analysis;

/// <summary>Reads a paired comparison's findings again under other thresholds, without measuring again.</summary>
public static class Rethresholding
{
    /// <summary>
    /// The pairs stopped once they had settled the threshold that they were given, so a lower one may be left in doubt.
    /// </summary>
    /// <param name="outcome">Of a paired comparison.</param>
    /// <param name="judgement">Its own.</param>
    /// <param name="measuredBy">The rules that it was measured by.</param>
    /// <param name="rules">The other rules.</param>
    public static Evidence Of(
        Outcome outcome,
        Judgement judgement,
        Func<string, TestRule> measuredBy,
        Func<string, TestRule> rules
    )
    {
        var results = outcome.Results.Tests.ToLookup(test => test.Name);
        return new(judgement.Baseline, [.. judgement.Tests.Select(EvidenceOf)]);

        TestEvidence EvidenceOf(TestVerdict test)
        {
            var (before, after) = (measuredBy(test.Name).Threshold, rules(test.Name).Threshold);
            return new(test.Name, results[test.Name].FirstOrDefault())
            {
                Measures = [.. test.Measures.Select(own => own with { Ruling = RulingOf(own, before, after) })],
                NotCompared = test.NotCompared,
                TestChanged = test.TestChanged,
                Unaffected = test.Unaffected,
            };
        }
    }

    private static Ruling RulingOf(MeasureVerdict own, double before, double threshold)
    {
        if (own is not { Paired: true, Change: { } change } || before == threshold)
            return own.Ruling;
        if (own.Moved)
            return Math.Abs(change) >= threshold ? own.Ruling : Ruling.Same;

        // Counts and bytes have no interval, as they hardly scatter.
        var (low, high) = own.ChangeInterval ?? (own.Measure.Unit.FollowsMachine ? Unknown : new(change, change));
        var (least, most) = own.Measure.MoreIsBetter ? (-high, -low) : (low, high);
        return least >= threshold ? Ruling.Worse
            : most <= -threshold ? Ruling.Better
            : most >= threshold ? Ruling.Inconclusive
            : Ruling.Same;
    }

    private static Interval Unknown => new(double.NegativeInfinity, double.PositiveInfinity);
}
