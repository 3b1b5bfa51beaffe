using PerfCI.Analysis;

namespace PerfCI.Pipeline;

/// <param name="Evidence">What the history shows.</param>
/// <param name="Policy">What turns that, or pairs that add to it, into a verdict.</param>
/// <param name="Timeline">The builds that it was judged against.</param>
/// <param name="BaselineTests">The results of the newest of them.</param>
/// <param name="Suspects">The tests that are worth measuring again in pairs.</param>
internal sealed record Gated(
    Evidence Evidence,
    Policy Policy,
    Timeline Timeline,
    IReadOnlyList<TestResult> BaselineTests,
    IReadOnlyList<string> Suspects
)
{
    public Judgement Judgement => field ??= Verdicts.Of(Evidence, Policy);

    /// <summary>
    /// The commit to measure a suspect against. The baseline's newest would hide a slowdown that it already holds.
    /// </summary>
    public string? GoodCommit(string test) =>
        Judgement.Tests.FirstOrDefault(verdict => verdict.Name == test)?.GoodCommit ?? Judgement.Baseline.LastCommit;
}

/// <summary>The gate as a stage: fetches a build's baseline, and holds the build against it.</summary>
public static class Gating
{
    public static readonly Setting<bool?> RequireBaseline = new(
        "--require-baseline",
        "Make it an error that there is nothing to judge against.",
        Values.Switch
    );

    public static IEnumerable<Setting> Settings => [RequireBaseline, .. RuleSettings.Settings, .. Histories.Settings];

    /// <summary>
    /// Without <paramref name="samples"/>, which only the output folder needs, a history's baseline tests are not
    /// fetched.
    /// </summary>
    internal static Gated Judge(
        CallContext call,
        ResultSet results,
        Identity identity,
        FileBaseline? file = null,
        bool samples = true
    )
    {
        identity = file is null ? BaseBranch.Settle(call, identity) : identity;
        var rules = call.Rules;
        var baseline = file is null
            ? HistoryBaseline.Fetch(call, results, identity, samples)
            : file.Fetch(identity, rules);
        var (evidence, suspects) = HistoryGate.Weigh(
            new()
            {
                Results = results,
                Build = identity.Build,
                History = baseline.Timeline,
                BaseName = baseline.Name,
                Kind = baseline.Kind,
                OwnBranch = file is null && identity.BaseBranch == identity.Build.Branch,
                Rules = rules,

                // A file never gains the builds from which noise is learnt, so the user may state it.
                StatedLimit = test => file is null ? null : call.Settings.For(RuleSettings.Threshold, test),
            }
        );

        var unrelated =
            evidence.Tests.Any(test => test.Measures is [{ Ruling: Ruling.New }, ..])
            && !evidence.Tests.Any(test => test.Measures.Any(own => own.Evidence > 0))
            && !results.Tests.Any(test => baseline.Timeline.Tests.ContainsKey(test.Name));
        var note =
            unrelated && baseline.Kind != BaselineKind.None
                ? new BaselineNote.NoneOfTheseTests(baseline.Name)
                : baseline.Note;
        if (note is not null && (unrelated || baseline.Kind == BaselineKind.None) && call.Get(RequireBaseline) == true)
            throw new PerfCIException(
                $"{Reports.Wording.Of(note)} That is an error because of {RequireBaseline.Name}."
            );

        evidence = evidence with { Notes = note is null ? evidence.Notes : [note, .. evidence.Notes] };
        var fresh = file is null
            ? CommittedAcceptances.NotIn(baseline.Timeline)
            : CommittedAcceptances.NewerThan(baseline.Timeline.Builds[0]);
        return new(evidence, new(rules) { Acceptances = fresh }, baseline.Timeline, baseline.Newest, suspects);
    }

    /// <summary>The review of a build that <see cref="Judge"/> has judged.</summary>
    internal static Review ReviewOf(CallContext call, Gated gated, Identity identity, FileBaseline? file) =>
        new(call, gated.Timeline)
        {
            BaseCommit = identity.BaseCommit ?? StartOfChange(identity, gated.Evidence.Baseline, file),
            JudgeAgain = (earlier, outcome) =>
            {
                var testbed =
                    earlier.Get(BuildIdentity.Testbed) == call.Get(BuildIdentity.Testbed)
                        ? identity.Build.Testbed
                        : BuildIdentity.TestbedOf(earlier);
                var target = earlier.Get(BuildIdentity.Base) ?? CiJob.Detect(call.Variables)?.TargetBranch;
                var asBefore = identity with
                {
                    Build = identity.Build with { Testbed = testbed },
                    BaseBranch = target ?? identity.Build.Branch,
                };
                var results = ResultInput.WithErrorRates(earlier, outcome.Results);
                return Judge(earlier, results, asBefore, file, samples: false).Judgement;
            },
        };

    /// <summary>Where a branch left its base, or else the commit under uncommitted changes.</summary>
    private static string? StartOfChange(Identity identity, Baseline baseline, FileBaseline? file)
    {
        var ofOtherBranch = file is null && baseline.Name != HistoryBaseline.NameOf(identity.Build.Branch);
        return (ofOtherBranch ? WorkingCopy.ForkFrom(baseline.Name) : null)
            ?? (identity.Build.Dirty ? identity.Build.Commit : null);
    }

    /// <summary>What the history must keep along with a build: the committed acceptances that it uses up.</summary>
    /// <param name="stored">The build as the history has stored it.</param>
    /// <param name="passed">Whether the build has a figure of the test that did not fail.</param>
    internal static IReadOnlyList<Acceptance> Acceptances(Build stored, Func<string, bool> passed) =>
        [
            .. CommittedAcceptances
                .All()
                .Where(accepted => passed(accepted.Test))
                .Select(accepted => new Acceptance
                {
                    Test = accepted.Test,
                    Reason = accepted.Reason,
                    Time = accepted.Time,
                    Testbed = stored.Testbed,
                    Branch = stored.Branch ?? "",
                    Since = stored.Time,
                }),
        ];

    /// <inheritdoc cref="Acceptances(Build, Func{string, bool})"/>
    internal static IReadOnlyList<Acceptance> Acceptances(Judgement judgement, Build stored) =>
        Acceptances(stored, name =>
            judgement.Tests.Any(test =>
                test.Name == name
                && test.Measures.Any(own => own.Value is not null)
                && !test.Measures.Any(own => own.Blocks)
            )
        );
}
