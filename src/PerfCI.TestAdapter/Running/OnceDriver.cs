using System.Diagnostics;

namespace PerfCI.TestAdapter;

/// <summary>
/// Calls each test once and follows the run. A teardown can still fail a test that has ended, so an outcome is held
/// back until the test's class and shared fixtures are gone.
/// </summary>
internal sealed class OnceDriver(
    IReadOnlyList<SuiteCase> tests,
    string outputFolder,
    CapturedConsole console,
    IListener listener,
    CancellationToken stopping
) : Plugin, ITestDriver
{
    private readonly object gate = new();
    private readonly Dictionary<string, SuiteCase> byName = tests.ToDictionary(test => test.Info.Name);
    private readonly Dictionary<string, TestResult> untold = [];
    private readonly Dictionary<string, (string Printed, TimeSpan Duration)> turns = [];
    private readonly Stopwatch turn = Stopwatch.StartNew();
    private SuiteCase present = tests[0];

    public override void Wrap(RunStep current, Action proceed)
    {
        // A set-up's time and output count for the test that waits for it, and not for the one before.
        if (current.Kind is StepKind.Class or StepKind.SharedFixtureSetup)
        {
            Tell(test => test.Info.SharedFixtures.Count == 0);
            if (NextTest() is { } next)
                Begin(next);
        }

        if (current is { Kind: StepKind.Test, Test.Name: var name })
            TakeTurn(byName[name], proceed);
        else
            proceed();

        if (stopping.IsCancellationRequested)
            current.StopRun(CaseOutcome.Cancelled);
    }

    public void Drive(RunningTest test) => test.Call(() => Meter.RunOnce(test.Body.Invoke));

    public void Report(TestResult result)
    {
        lock (gate)
            untold[result.Name] = result;
    }

    public void TellAll() => Tell(_ => true);

    /// <summary>For another thread. If the present test is past its timeout, fails it and returns it.</summary>
    public SuiteCase? FailIfHung()
    {
        lock (gate)
        {
            var timeout = TestTimeout.Of(present.Info.Settings);
            if (turn.Elapsed < timeout)
                return null;

            var reason = $"It was still running after {Units.Time(timeout.TotalSeconds)}, and counts as hung.";
            untold[present.Info.Name] = new()
            {
                Name = present.Info.Name,
                Status = TestStatus.Failed,
                Problems = [new(reason)],
            };
            turns[present.Info.Name] = (console.Take(), turn.Elapsed);
            TellAll();
            return present;
        }
    }

    private SuiteCase? NextTest()
    {
        lock (gate)
            return tests.FirstOrDefault(test => !turns.ContainsKey(test.Info.Name));
    }

    private void Begin(SuiteCase test)
    {
        lock (gate)
        {
            present = test;
            turn.Restart();
        }

        listener.Started(test);
    }

    private void TakeTurn(SuiteCase test, Action proceed)
    {
        Begin(test);
        proceed();
        lock (gate)
            turns[test.Info.Name] = (console.Take(), turn.Elapsed);
    }

    private void Tell(Func<SuiteCase, bool> isOver)
    {
        lock (gate)
        {
            // What a teardown printed goes with the test before it.
            if (turns.TryGetValue(present.Info.Name, out var last))
                turns[present.Info.Name] = last with { Printed = $"{last.Printed}\n{console.Take()}".Trim() };

            foreach (var result in untold.Values.Where(result => isOver(byName[result.Name])).ToList())
            {
                untold.Remove(result.Name);
                var test = byName[result.Name];
                var (printed, duration) = turns.GetValueOrDefault(result.Name);
                var whole = printed is [_, ..] ? result with { Log = [.. result.Log, printed] } : result;
                listener.Ended(test, CaseOutcome.Of(test.Info, whole, outputFolder) with { Duration = duration });
            }
        }
    }
}
