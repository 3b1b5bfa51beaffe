namespace PerfCI.Reach;

/// <summary>
/// Decides for the tests of one class whether a change can have reached them. They share a process, which clears only
/// those that no path leads from to a change. The others get a process of their own, and many calls.
/// </summary>
/// <param name="change">Of their suite.</param>
/// <param name="tracer">Runs them.</param>
/// <param name="decided">Told of each test, once.</param>
/// <param name="hasTime">Whether a test may still get a process of its own.</param>
internal sealed class Chooser(SuiteChange change, Tracer tracer, Action<Choice> decided, Func<bool> hasTime)
{
    // What a change did may stay behind in a process, as a cache does. So the tests that came after it get a second
    // process without those that were reached. More of them would let the cost grow with the square of the tests.
    private const int SharedRounds = 2;

    public async Task ChooseAsync(IReadOnlyList<TestPair> tests, CancellationToken stopping)
    {
        List<TestPair> alone = [];
        for (var round = 0; round < SharedRounds && tests.Count > 0; round++)
            tests = Sort(await tracer.RunAsync(tests, goesOn: null, stopping), alone);

        foreach (var test in alone.Concat(tests))
        {
            if (!hasTime())
            {
                decided(new(test.Name, new ReachNote.NoTimeToTrace()));
                continue;
            }

            var traced = (await tracer.RunAsync([test], trace => new Findings(change, trace).NeedsMoreCalls, stopping))[
                0
            ];
            var findings = traced.Trace is { } trace ? new Findings(change, trace) : null;
            Decide(
                traced,
                findings is null ? new ReachNote.NotTraced(traced.Obstacle) : findings.Reached ?? findings.Doubt
            );
        }
    }

    /// <summary>Decides what one shared process shows, and returns the tests that need another.</summary>
    private List<TestPair> Sort(List<TracedTest> process, List<TestPair> alone)
    {
        List<TestPair> again = [];
        var spoilt = false;
        foreach (var traced in process)
        {
            var findings = traced.Trace is { } trace ? new Findings(change, trace) : null;
            var reached = findings?.Reached;
            var sameWork = findings is { CountsDiffer: false };
            if (reached is not null)
                Decide(traced, reached);
            else if (traced is { Trace: null, Obstacle: { } obstacle })
                Decide(traced, new ReachNote.NotTraced(obstacle));
            else if (findings?.WithinReach is not null)
                alone.Add(traced.Test);
            else if (spoilt || findings is null)
                again.Add(traced.Test);
            else if (!sameWork)
                alone.Add(traced.Test);
            else
                Decide(traced, why: null);
            spoilt |= reached is not null || !sameWork;
        }

        return again;
    }

    private void Decide(TracedTest traced, ReachNote? why) =>
        decided(
            new(traced.Test.Name, why)
            {
                Results = traced.Results,
                Runtime = traced.Runtime,
                DoesOtherWork = traced.Trace is { } work && new Findings(change, work).DoesOtherWork,
                Cause = why is not null && traced.Trace is { } trace ? Causes.Of(change, trace) : null,
            }
        );
}
