using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>
/// The one line that every output gives a build. "Passed" alone is for a build in which everything was checked.
/// </summary>
public sealed class Headline(Findings findings)
{
    public IReadOnlyList<Lapse> Lapses { get; } = Lapse.In(findings.Outcome);

    public Tone Tone =>
        !findings.Outcome.Passed ? Tone.Bad
        : IsUncompared || Lapses.Count > 0 || findings.Tests.Any(IsExcused) ? Tone.Doubt
        : Tone.Good;

    public string Result =>
        Tone switch
        {
            Tone.Bad => "Failed",
            Tone.Doubt => IsUncompared ? "Not compared" : "Passed with caveats",
            _ => "Passed",
        };

    /// <summary>
    /// Why the build passed or failed, and what was not checked, in lower case and without a full stop.
    /// </summary>
    public string Cause =>
        Join(
            ", ",
            [
                findings.Outcome.Passed ? WhyPassed() : WhyFailed(),
                .. Lapses.GroupBy(lapse => lapse.Kind).OrderBy(kind => kind.Key).Select(Counted),
                Tests(findings.Unaffected, "is unaffected", "are unaffected"),
                findings.Baseline is null ? "" : Unselected,
            ]
        );

    private string Unselected =>
        Tests(findings.Outcome.Results.Deselected.Count, "was not selected", "were not selected");

    private bool IsUncompared =>
        findings.Baseline is { Kind: BaselineKind.None }
        || Lapses.Any(lapse => lapse.Kind is LapseKind.NothingInCommon or LapseKind.OwnBaseline)
        || (findings.Outcome.Judgement is { } judgement && !judgement.Tests.Any(test => test.WasCompared));

    public override string ToString() => $"{Result}: {Cause}";

    /// <summary>
    /// Whether a test got worse or broke a budget, and only its rule keeps that from failing the build.
    /// </summary>
    private static bool IsExcused(TestFinding test) =>
        test.Judged is { Blocks: false } and ({ Regressed: true, Accepted: null } or { BrokenBudgets.Count: > 0 })
        || test.Moved.Append(test.Judged?.Deciding).Any(own => own is { Ruling: Ruling.Worse, Judged: false });

    private static string WorseMeasures(IEnumerable<MeasureVerdict> worse) =>
        Join(", ", worse.CountBy(own => own.Measure).Select(tests => MeasureWords.Worse(tests.Key, tests.Value)));

    private static string Tests(int count, string one, string many) =>
        count == 0 ? "" : $"{Units.Count(count, "test")} {(count == 1 ? one : many)}";

    private string Counted(IGrouping<LapseKind, Lapse> lapses)
    {
        var count = lapses.Count();
        return lapses.Key switch
        {
            LapseKind.LoosenedSettings => "the earlier perfci.json would have failed this build",
            LapseKind.UnknownBase => $"the base {lapses.First().Subject} is no branch",
            LapseKind.Missing => Tests(count, "is missing", "are missing"),
            LapseKind.CannotRun => Tests(count, "cannot run", "cannot run"),
            LapseKind.Skipped => Tests(count, "was skipped", "were skipped"),
            LapseKind.NotCompared => Tests(count, "was not compared", "were not compared") + WhyNotCompared(),
            LapseKind.Unchecked => Tests(count, "lacks a measure to check", "lack a measure to check"),
            LapseKind.Inconclusive => Tests(count, "is inconclusive", "are inconclusive"),
            LapseKind.Drifting => Tests(count, "is drifting", "are drifting"),
            LapseKind.NothingInCommon => $"{lapses.First().Subject} has none of these tests",
            LapseKind.NoSuchMeasure =>
                $"no test has {string.Join(" or ", lapses.Select(lapse => lapse.Subject))} to judge",
            LapseKind.IdleFilter => $"{Units.Count(count, "filter")} {(count == 1 ? "fits" : "fit")} no test",
            LapseKind.UnreadSettings => $"{string.Join(" and ", lapses.Select(lapse => lapse.Subject))} went unread",
            LapseKind.OwnBaseline => $"{lapses.First().Subject} is its own baseline",
            _ => $"{Units.Count(count, "rule")} in perfci.json {(count == 1 ? "fits" : "fit")} no test",
        };
    }

    private string WhyNotCompared()
    {
        const int LongestReason = 100;
        var reasons = findings.Tests.Select(test => test.Judged?.NotCompared).OfType<Note>().Select(Wording.Of);
        var distinct = reasons.Distinct().ToList();
        var first = SafeText.Shorten(SafeText.Split(distinct[0])[0].TrimEnd('.'), LongestReason);
        return $" ({first}{(distinct.Count > 1 ? ", among other reasons" : "")})";
    }

    private string WhyFailed()
    {
        var blocking = findings
            .Tests.Where(test => test.Blocks)
            .Select(test => test.Judged)
            .OfType<TestVerdict>()
            .ToList();
        var causes = Join(
            ", ",
            findings.Outcome.Error is null ? "" : "the job could not be finished",
            findings.Outcome.Results.Interrupted ? "the run was stopped before its end" : "",
            Tests(findings.Count(Verdict.Failed), "failed", "failed"),
            Tests(findings.Count(Verdict.Invalid), "could not be measured", "could not be measured"),
            Phrase(
                "",
                Tests(blocking.Count(test => test.Verdict == Verdict.Slower), "is", "are"),
                $" slower than {findings.Baseline?.Name}"
            ),
            WorseMeasures(
                blocking
                    .SelectMany(test => test.Measures)
                    .Where(own => own is { Blocks: true, Measure.IsCallTime: false })
            ),
            Tests(blocking.Count(test => test.BrokenBudgets.Count > 0), "is over its budget", "are over their budgets")
        );
        return causes.Length > 0 ? causes
            : blocking.Count > 0 ? Tests(blocking.Count, "got worse", "got worse")
            : findings.Outcome.Judgement is { Broken: false } ? ""
            : "nothing was measured";
    }

    private string WhyPassed()
    {
        if (findings.Baseline is not { } baseline)
            return Units.Count(findings.Tests.Count, "test");

        var overBudget = Tests(
            findings.Tests.Count(test => test.Judged is { BrokenBudgets.Count: > 0 }),
            "is over its budget without failing the build",
            "are over their budgets without failing the build"
        );
        var measured = $"{Units.Count(findings.Tests.Count(test => test.Result is { Valid: true }), "test")} measured";
        if (IsUncompared)
            return Join(", ", measured, baseline.Kind == BaselineKind.None ? "with no baseline yet" : "", overBudget);

        var slower = findings.Count(Verdict.Slower);
        return Join(
            ", ",
            slower == 0
                ? $"no slowdown was found against {baseline.Name}"
                : $"{Tests(slower, "is", "are")} slower than {baseline.Name} without failing the build",
            WorseMeasures(findings.Tests.SelectMany(test => test.Moved).Where(own => own.Ruling == Ruling.Worse)),
            overBudget,
            Tests(findings.Count(Verdict.Faster), "is faster", "are faster"),
            Tests(findings.Count(Verdict.New), "is new", "are new")
        );
    }
}
