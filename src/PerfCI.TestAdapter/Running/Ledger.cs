namespace PerfCI.TestAdapter;

/// <summary>
/// Sees to it that a platform hears of each test's start once, and of its end. After <see cref="Close"/> it passes
/// nothing on, as a test that hung may yet wake up.
/// </summary>
internal sealed class Ledger(IListener listener) : IListener
{
    private readonly object gate = new();
    private readonly HashSet<string> started = [];
    private readonly Dictionary<string, Ending> ended = [];
    private bool closed;

    public void Started(SuiteCase test)
    {
        lock (gate)
        {
            if (!closed && started.Add(test.Key))
                listener.Started(test);
        }
    }

    public void Ended(SuiteCase test, CaseOutcome outcome)
    {
        lock (gate)
        {
            var isNews = !ended.TryGetValue(test.Key, out var told) || outcome.Ending > told;
            if (closed || !isNews)
                return;
            Started(test);
            ended[test.Key] = outcome.Ending;
            listener.Ended(test, outcome);
        }
    }

    public void Warn(string text) => listener.Warn(text);

    /// <summary>Gives one outcome to all the tests that have none.</summary>
    public void Close(IEnumerable<SuiteCase> tests, CaseOutcome outcome)
    {
        lock (gate)
        {
            foreach (var test in tests.Where(test => !ended.ContainsKey(test.Key)))
                Ended(test, outcome);
            closed = true;
        }
    }
}
