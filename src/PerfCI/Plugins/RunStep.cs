namespace PerfCI;

/// <summary>
/// A step of a run, as a plugin sees it. What is added to a step reaches the result of every test that the step serves.
/// </summary>
public sealed class RunStep
{
    private readonly Session session;

    internal RunStep(Session session, StepKind kind, Scope scope, int call) =>
        (this.session, Kind, Scope, Call) = (session, kind, scope, call);

    /// <summary>Which step this is.</summary>
    public StepKind Kind { get; }

    /// <summary>The name of the test, class or shared fixture.</summary>
    public string Name => Scope.Name;

    /// <summary>The test, in a step that belongs to one.</summary>
    public TestInfo? Test => Scope.Test;

    /// <summary>How many calls of the test came before this one. It is 0 in steps that are not repeated.</summary>
    public int Call { get; }

    /// <summary>The results so far of the tests that this step serves, without measurements.</summary>
    public IReadOnlyList<TestResult> Results =>
        [.. session.Tests.Where(test => test.Reach.Contains(Scope)).Select(test => test.Snapshot())];

    /// <summary>What has gone wrong so far in this test, class or shared fixture itself.</summary>
    public IReadOnlyList<TestProblem> Problems => [.. Scope.Problems.Select(entry => entry.Problem)];

    /// <summary>
    /// The diagnostics that this test, class or shared fixture has registered for the case of a failure.
    /// </summary>
    public IReadOnlyList<LazyText> FailureDiagnostics =>
        [.. Scope.Teardowns.FailureDiagnostics.Select(diagnostic => new LazyText(diagnostic, Scope.Attachments))];

    /// <summary>Where to put files that belong to the results.</summary>
    public Attachments Attachments => Scope.Attachments;

    internal Scope Scope { get; }

    /// <summary>Adds a named detail to the results, or replaces the one with that name.</summary>
    public void AddDetail(string name, string value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        Scope.AddDetail(name, value);
    }

    /// <summary>Adds a line to the results' log.</summary>
    public void AddLog(string line) => Scope.AddLog(line ?? "");

    /// <summary>Fails the tests without ending them.</summary>
    public void Fail(string reason) =>
        Scope.Add(TestStatus.Failed, incomplete: false, new(ExceptionText.FirstLine(reason), reason));

    /// <summary>Ends the run after the present test and all teardown.</summary>
    public void StopRun(string reason) => session.Stop(reason);
}
