namespace PerfCI.Analysis;

/// <summary>What a team has said of its tests.</summary>
/// <param name="Rules">By a test's name.</param>
public sealed record Policy(Func<string, TestRule> Rules)
{
    /// <summary>The committed acceptances that the baseline does not contain yet.</summary>
    public IReadOnlyList<CommittedAcceptance> Acceptances { get; init; } = [];
}

/// <summary>
/// Turns evidence into a verdict, whether it comes from the history or from pairs. Nothing else decides which measures
/// count, or applies budgets, acceptances and rules that only report.
/// </summary>
public static class Verdicts
{
    public static Judgement Of(Evidence evidence, Policy policy)
    {
        var acceptances = policy.Acceptances.ToLookup(accepted => accepted.Test);
        var rules = evidence.Tests.Select(test => policy.Rules(test.Name)).ToList();
        var tests = evidence.Tests.Zip(rules, (test, rule) =>
            Of(test, rule, acceptances.Contains(test.Name) ? acceptances[test.Name].MaxBy(each => each.Time) : null)
        );
        return new()
        {
            Baseline = evidence.Baseline,
            Tests = [.. tests],
            Notes = [.. evidence.Notes, .. UnknownMeasures(evidence, rules)],
        };
    }

    public static TestVerdict Of(TestEvidence test, TestRule rule, CommittedAcceptance? acceptance = null)
    {
        var plain = new TestVerdict
        {
            Name = test.Name,
            Verdict = Verdict.Same,
            Measures = test.Measures,
            Notes = test.Notes,
            NotCompared = test.NotCompared,
            TestChanged = test.TestChanged,
            Unaffected = test.Unaffected,
            WhyTimed = test.WhyTimed,
            Cause = test.Cause,
        };
        if (test.Result is not { } result)
            return plain with { Verdict = Verdict.Missing };
        if (test.Unaffected && result.Valid)
            return plain;
        if (test is { NotCompared: not null, Measures: [] } && result.Valid)
            return plain with { Verdict = Verdict.Inconclusive };
        if (Unmeasured.VerdictOf(result) is { } unmeasured)
            return plain with { Verdict = unmeasured, Measures = [] };

        var lacking = LackingPercentiles(test.Measures, result, rule);
        var measures = Judged([.. test.Measures, .. lacking], rule);
        var budgets = Budgets.Check(result, rule);
        var regressed = measures.FindAll(measure => measure.Regressed);
        var excess = regressed.Count > 0 ? acceptance?.ExceededBy(regressed) : null;
        var accepted = regressed.Count > 0 && excess is null ? acceptance?.Reason : null;
        var fails = budgets.Broken.Count > 0 || (regressed.Count > 0 && accepted is null);
        Note?[] notes =
        [
            .. test.Notes,
            .. lacking.Select(measure => new VerdictNote.PercentileLacking(
                measure.Measure.Name,
                result.Facts.SamplesAreBatches
            )),
            .. budgets.Notes,
            excess,
            fails && rule.ReportOnly ? new VerdictNote.ReportOnly() : null,
        ];
        return plain with
        {
            Verdict = test.NotCompared is null ? OfTime(measures, rule) : Verdict.Inconclusive,
            Measures = measures.ConvertAll(measure =>
                measure with
                {
                    Blocks = measure.Regressed && accepted is null && !rule.ReportOnly,
                }
            ),
            Blocks = fails && !rule.ReportOnly,
            BrokenBudgets = budgets.Broken,
            Unchecked = budgets.Unchecked || lacking.Count > 0,
            Accepted = accepted,
            Notes = [.. notes.OfType<Note>()],
        };
    }

    /// <summary>Whether the rule lets this measure fail a build.</summary>
    /// <param name="paired">A history's means are too noisy to count unasked. Those of pairs are not.</param>
    public static bool Counts(Measure measure, TestRule rule, bool paired = false) =>
        rule.Judge is not null
            ? rule.Judges(measure.Name)
            : measure.FailsByDefault || rule.IsStatistic(measure) || (paired && measure.Name == Measure.Mean.Name);

    private static List<MeasureVerdict> Judged(List<MeasureVerdict> measures, TestRule rule)
    {
        // A median that rises while all the calls together take less time is no slowdown.
        var meanFell =
            rule.Judge is null
            && measures.Exists(own => own is { Paired: true, Ruling: Ruling.Better } && own.Measure == Measure.Mean);
        return
        [
            .. measures
                .OrderBy(own => !rule.IsStatistic(own.Measure))
                .Select(own =>
                    own with
                    {
                        Judged =
                            Counts(own.Measure, rule, own.Paired)
                            && !(meanFell && own is { Ruling: Ruling.Worse, Measure.IsCallTime: true }),
                    }
                ),
        ];
    }

    private static Verdict OfTime(List<MeasureVerdict> measures, TestRule rule)
    {
        var times = measures.FindAll(own => own is { Judged: true, Measure.IsCallTime: true });
        if (times.Count == 0)
            times = measures.FindAll(own => rule.IsStatistic(own.Measure));
        if (times.Count == 0)
            return measures.TrueForAll(own => own.Ruling == Ruling.New) ? Verdict.New : Verdict.Same;

        // A mean that nobody asked for leaves a test in doubt only where it looks worse.
        bool IsDoubt(MeasureVerdict own) =>
            own.Ruling == Ruling.Inconclusive
            && (
                own == times[0]
                || rule.Judge is not null
                || (own.ChangeInterval is not { Low: <= 0 } && own.Change > rule.Threshold)
            );
        return times.Exists(own => own.Ruling == Ruling.Worse) ? Verdict.Slower
            : times.Exists(own => own.Ruling == Ruling.Better) ? Verdict.Faster
            : times.Exists(IsDoubt) ? Verdict.Inconclusive
            : times[0].Ruling == Ruling.New ? Verdict.New
            : Verdict.Same;
    }

    /// <summary>The percentiles to be judged that a timed result does not give. Nothing stands in for them.</summary>
    private static List<MeasureVerdict> LackingPercentiles(
        IReadOnlyList<MeasureVerdict> given,
        TestResult result,
        TestRule rule
    ) =>
        [
            .. (rule.Judge ?? [rule.Statistic.ToString()])
                .Where(name => !given.Any(own => own.Measure.Name == name))
                .Select(Statistic.Parse)
                .OfType<Statistic>()
                .Where(_ => Statistic.Median.Of(result) is not null)
                .Select(statistic => new MeasureVerdict(statistic.Measure, Ruling.Inconclusive)),
        ];

    // Some tests of a suite may well lack a count that others have. One that none has is a slip.
    private static IEnumerable<Note> UnknownMeasures(Evidence evidence, List<TestRule> rules)
    {
        var asked = rules.SelectMany(rule => rule.Judge ?? []).Distinct().Where(name => Statistic.Parse(name) is null);
        var known = evidence
            .Tests.SelectMany(test => test.Measures)
            .Select(own => own.Measure.Name)
            .Distinct()
            .ToList();
        return known.Count == 0 ? [] : asked.Except(known).Select(name => new VerdictNote.NoSuchMeasure(name, known));
    }
}
