using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>A test whose fixtures and class are set up, ready to be called any number of times.</summary>
internal sealed class RunningTest(Session session, TestState state, RunnableTest test, object? instance, TestBody body)
{
    // What plugins applied around the whole test outlasts its calls.
    private readonly (int Depth, int Additions) before = (state.Scope.Teardowns.Depth, state.Scope.Teardowns.Additions);

    // Asked once, as the JIT would recompile the lists' Count in the middle of a warm-up.
    private readonly bool hasCallHooks = !test.Class.Call.IsEmpty;
    private int calls;

    public TestInfo Info => test.Info;

    /// <inheritdoc cref="RunnableTest.ValuesDiffer"/>
    public bool ValuesDiffer => test.ValuesDiffer;

    public TestBody Body => body;

    /// <summary>
    /// Whether repeating the body within one call skips nothing. What the body itself registers is known only after a
    /// call.
    /// </summary>
    public bool AllowsTightLoop
    {
        // For Warming.WarmTightLoop.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => !hasCallHooks && state.Scope.Teardowns.Additions == before.Additions;
    }

    public TestStatus Status => state.Status;

    public bool Failed => Status == TestStatus.Failed;

    public bool Incomplete => state.Incomplete;

    /// <summary>Runs set-up, <paramref name="invoke"/> and teardown, and says whether the test still passes.</summary>
    /// <param name="invoke">Calls the body, once or in a tight loop. What it throws is the test's failure.</param>
    public bool Call(Action invoke)
    {
        var scope = state.Scope;
        session.Do(StepKind.Setup, scope, () => test.Class.Call.SetUp(instance, scope), calls);
        if (!scope.Incomplete)
            session.Do(StepKind.Method, scope, invoke, calls);
        session.TearDown(StepKind.Teardown, scope, before.Depth, calls);
        session.Events.EndCall();
        calls++;
        return Status == TestStatus.Passed;
    }

    /// <summary>Ends the test as one that cannot be measured.</summary>
    public void Invalidate(string reason) =>
        state.Scope.Add(TestStatus.Invalid, incomplete: true, new(reason, Source: Info.Source));

    public TestResult Snapshot() => state.Snapshot();
}
