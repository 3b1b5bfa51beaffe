namespace PerfCI.TestAdapter;

/// <summary>A test platform, as a run sees it.</summary>
internal interface IListener
{
    void Started(SuiteCase test);

    /// <summary>Comes a second time for a test that a plugin fails at the end of the whole run.</summary>
    void Ended(SuiteCase test, CaseOutcome outcome);

    void Warn(string text);
}
