using System.Diagnostics;
using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>Finds which tests the differences between two builds can reach, and what they do differently.</summary>
/// <param name="trees">The sides' checkouts. Null for suites that came built.</param>
/// <param name="settings">Of the comparison.</param>
internal sealed class ChangeReach(Trees? trees, PairingSettings settings) : IDisposable
{
    /// <summary>The part of a comparison's total time after which no more tests get a process of their own.</summary>
    public const double ShareOfTime = 0.5;

    private readonly Dictionary<(string, string), Task<SuiteChange>> changes = [];

    /// <summary>
    /// A choice for each test that both sides have in a suite. Whatever goes wrong on the way makes tests affected.
    /// </summary>
    public async Task<Dictionary<string, Choice>> ChooseAsync(
        TestSuite baseline,
        TestSuite candidate,
        CancellationToken stopping
    )
    {
        Dictionary<string, Choice> choices = [];
        var tests = Pairs(baseline, candidate);
        var start = Stopwatch.GetTimestamp();
        foreach (var test in tests.Where(test => !SameJob(test.Base.Info.Job, test.Candidate.Info.Job)))
            Decide(new(test.Name, new ReachNote.OtherJob()));
        foreach (var test in tests.Where(test => test.Base.Runtime != test.Candidate.Runtime))
            Decide(new(test.Name, new ReachNote.OtherRuntime()));
        foreach (var group in Groups(tests.FindAll(test => !choices.ContainsKey(test.Name))))
        {
            Report(group[0].Candidate.Info.Class);
            var why = await TryAsync(async () =>
            {
                var change = await ChangeOf(group[0]);
                if (change.AffectsAll is null)
                    await new Chooser(change, await change.TracerAsync(settings), Decide, HasTime).ChooseAsync(
                        group,
                        stopping
                    );
                return change.AffectsAll;
            });
            foreach (var test in group.Where(test => !choices.ContainsKey(test.Name)))
                Decide(new(test.Name, why ?? new ReachNote.NotTraced(null)));
        }

        return choices;

        bool HasTime() => Stopwatch.GetElapsedTime(start).TotalSeconds < settings.Budget.TotalSeconds * ShareOfTime;

        void Decide(Choice choice)
        {
            var budgeted =
                choice.Why is null && choice.Results.Any(result => settings.RuleOf(result.Name).Budgets.Count > 0);
            choices[choice.Test] = budgeted ? choice with { Why = new ReachNote.HasBudget() } : choice;
            Report(choice.Test);
        }

        void Report(string subject) =>
            settings.Progress?.Report(
                new(subject, "finding what the change reaches") { Done = choices.Count, Total = tests.Count }
            );
    }

    /// <summary>Traces tests that were timed without being chosen. One that cannot be traced is left out.</summary>
    public async Task<Dictionary<string, TestWork>> ExplainAsync(
        TestSuite baseline,
        TestSuite candidate,
        CancellationToken stopping
    )
    {
        Dictionary<string, TestWork> explained = [];
        foreach (var group in Groups(Pairs(baseline, candidate)))
        {
            settings.Progress?.Report(new(group[0].Candidate.Info.Class, "counting calls"));
            await TryAsync(async () =>
            {
                var change = await ChangeOf(group[0]);
                if (!change.HasCode)
                    return null;
                var tracer = await change.TracerAsync(settings);
                foreach (var (test, trace, _) in await tracer.RunAsync(group, goesOn: null, stopping))
                {
                    if (trace is not null)
                        explained[test.Name] = TestWork.Of(change, trace);
                }

                return null;
            });
        }

        return explained;
    }

    public void Dispose()
    {
        foreach (var change in changes.Values.Where(change => change.IsCompletedSuccessfully))
            change.Result.Dispose();
    }

    private static List<TestPair> Pairs(TestSuite baseline, TestSuite candidate) =>
        [
            .. candidate
                .Entries.Join(
                    baseline.Entries,
                    test => test.Info.Name,
                    test => test.Info.Name,
                    (after, before) => new TestPair(before, after)
                )
                .Where(test => test is { Base.Suite: not null, Candidate.Suite: not null }),
        ];

    private static IEnumerable<List<TestPair>> Groups(List<TestPair> tests) =>
        tests
            .GroupBy(test => (SuitesOf(test), test.Candidate.Info.Class, test.Candidate.Info.Job.ProcessKey))
            .Select(group => group.ToList());

    private static (string, string) SuitesOf(TestPair test) =>
        (test.Base.Suite?.Assembly ?? "", test.Candidate.Suite?.Assembly ?? "");

    private static bool SameJob(TestJob one, TestJob other) =>
        one.ProcessKey == other.ProcessKey
        && one with { Variables = other.Variables, RuntimeVariables = other.RuntimeVariables } == other;

    // Cecil throws whatever it meets in an assembly that it cannot read or write. None of it may fail the comparison.
    private static async Task<ReachNote?> TryAsync(Func<Task<ReachNote?>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new ReachNote.NotTraced(error.Message);
        }
    }

    private Task<SuiteChange> ChangeOf(TestPair test)
    {
        if (!changes.TryGetValue(SuitesOf(test), out var change))
            changes[SuitesOf(test)] = change = SuiteChange.FindAsync(test.Base.Suite!, test.Candidate.Suite!, trees);
        return change;
    }
}
