using System.Diagnostics;
using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>A paired comparison that times only the tests which the change can reach, and explains what got worse.</summary>
/// <param name="settings">Of the pairs.</param>
/// <param name="trees">The sides' checkouts. Null for suites that came built.</param>
internal sealed class ReachedRun(PairingSettings settings, Trees? trees) : IDisposable
{
    // Each costs two more processes, and no report explains more.
    private const int MostTracedAfterwards = 30;

    private readonly ChangeReach reach = new(trees, settings);

    /// <summary>Whether to time the unaffected tests too.</summary>
    public bool MeasureAll { get; init; }

    public ChangeReach Reach => reach;

    public static ReachedRun Of(CallContext call, PairingSettings settings, Trees? trees) =>
        new(settings, trees) { MeasureAll = call.Get(PairingChoices.MeasureAll) == true };

    /// <inheritdoc cref="PairedRun.RunAsync"/>
    public async Task<PairedOutcome> RunAsync(
        TestSuite baseline,
        TestSuite candidate,
        Baseline against,
        CancellationToken stopping
    )
    {
        var start = Stopwatch.GetTimestamp();
        var choices = await ChooseAsync(baseline, candidate, stopping);
        var total = settings.Budget.TotalSeconds;
        var left = Math.Max(
            total - Stopwatch.GetElapsedTime(start).TotalSeconds,
            total * (1 - ChangeReach.ShareOfTime)
        );
        var pairing = settings with
        {
            Budget = settings.Budget with { TotalSeconds = left },
            DoesOtherWork = test => choices.GetValueOrDefault(test) is { DoesOtherWork: true },
        };
        bool IsTimed(TestInfo test) => choices.GetValueOrDefault(test.Name) is not { Why: null };
        var timed = await new PairedRun(pairing).RunAsync(
            baseline.Where(IsTimed),
            candidate.Where(IsTimed),
            against,
            stopping
        );
        return await ExplainedAsync(Joined(timed, choices, candidate), baseline, candidate, stopping);
    }

    public void Dispose() => reach.Dispose();

    private static string TestOf(string result, Func<string, bool> isTest) =>
        isTest(result) ? result : RegionName.Split(result).Test;

    private PairedOutcome Joined(PairedOutcome timed, Dictionary<string, Choice> choices, TestSuite candidate)
    {
        var unaffected = choices.Values.Where(choice => choice.Why is null).ToList();
        var untimed = unaffected.SelectMany(choice => choice.Results).ToList();
        var order = candidate.Tests.Index().ToDictionary(test => test.Item.Name, test => test.Index);
        int PlaceOf(string result) => order.GetValueOrDefault(TestOf(result, order.ContainsKey), order.Count);

        var evidence = timed
            .Evidence.Tests.Select(test =>
                choices.GetValueOrDefault(TestOf(test.Name, choices.ContainsKey)) is { } choice
                    ? test with
                    {
                        WhyTimed = choice.Why,
                        Cause = choice.Cause,
                    }
                    : test
            )
            .Concat(untimed.Select(result => new TestEvidence(result.Name, result) { Unaffected = true }));
        return timed with
        {
            Results = timed.Results with
            {
                Tests = [.. timed.Results.Tests.Concat(untimed).OrderBy(result => PlaceOf(result.Name))],
                Deselected = candidate.Deselected,
                Runtime = timed.Results.Runtime ?? unaffected.FirstOrDefault()?.Runtime,
            },
            Evidence = timed.Evidence with
            {
                Tests = [.. evidence.OrderBy(test => PlaceOf(test.Name))],
                Notes = [.. timed.Evidence.Notes, .. settings.Shards == 1 ? OneCause(choices) : [], .. RanOut(timed)],
            },
        };
    }

    private IEnumerable<Note> RanOut(PairedOutcome timed) =>
        timed.CutOff && timed.Judged(new(settings.RuleOf)).Judgement?.Tests.Any(test => test.InDoubt) == true
            ? [new PairedNote.TimeRanOut(settings.Budget.TotalSeconds)]
            : [];

    private static IEnumerable<Note> OneCause(Dictionary<string, Choice> choices) =>
        choices.Values.Select(choice => choice.Why).Distinct().Take(2).ToList()
            is [
                (ReachNote.AffectsAll or ReachNote.ReadsFile or ReachNote.MayReadFile or ReachNote.NotTraced)
                and var why,
            ]
        && choices.Count > 1
            ? [new ReachNote.AllTimed(why)]
            : [];

    /// <summary>After a request to stop, the pairs end at once too, and say that the run was interrupted.</summary>
    private async Task<Dictionary<string, Choice>> ChooseAsync(
        TestSuite baseline,
        TestSuite candidate,
        CancellationToken stopping
    )
    {
        try
        {
            return MeasureAll ? [] : await reach.ChooseAsync(baseline, candidate, stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return [];
        }
    }

    /// <summary>Keeps the causes of the tests that moved, and traces those of them that were timed without a trace.</summary>
    private async Task<PairedOutcome> ExplainedAsync(
        PairedOutcome outcome,
        TestSuite baseline,
        TestSuite candidate,
        CancellationToken stopping
    )
    {
        var names = candidate.Tests.Select(test => test.Name).ToHashSet();
        var lacking = outcome
            .Evidence.Tests.Where(test => test.Cause is null && test.Measures.Any(own => own.Ruling == Ruling.Worse))
            .OrderByDescending(test => test.Measures[0].Change)
            .Select(test => TestOf(test.Name, names.Contains))
            .Distinct()
            .Take(MostTracedAfterwards)
            .ToHashSet();
        Dictionary<string, TestWork> traced = [];
        try
        {
            traced = await reach.ExplainAsync(baseline, candidate.Where(test => lacking.Contains(test.Name)), stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // The verdict stands without its explanation.
        }

        Cause? CauseOf(TestEvidence test) =>
            test.Measures.Any(own => own.Ruling is Ruling.Worse or Ruling.Better)
            && (test.Cause ?? traced.GetValueOrDefault(TestOf(test.Name, names.Contains))?.Cause) is { } cause
            && cause.Edits.Count + cause.Calls.Count > 0
                ? cause
                : null;
        return outcome with { Evidence = outcome.Evidence.SelectTests(test => test with { Cause = CauseOf(test) }) };
    }
}
