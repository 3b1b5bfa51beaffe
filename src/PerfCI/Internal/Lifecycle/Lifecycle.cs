using System.Runtime.ExceptionServices;

namespace PerfCI.Internal;

/// <summary>The results of the tests that had their turn, and why the others did not.</summary>
internal sealed record RunEnd(IReadOnlyList<TestResult> Results, string? StopReason);

/// <summary>The order of a run: shared fixtures around classes, and classes around tests.</summary>
internal sealed class Lifecycle(Session session, ITestDriver driver)
{
    private ExceptionDispatchInfo? driverError;

    /// <summary>
    /// Runs tests on the calling thread of a worker. Checks on any thread of the process count for them.
    /// </summary>
    public static RunEnd Run(
        IReadOnlyList<RunnableTest> tests,
        IReadOnlyList<Plugin> plugins,
        ITestDriver driver,
        RunOptions options
    ) => new Lifecycle(new(plugins, options), driver).Run(tests, [], ownsProcess: true);

    /// <summary>
    /// Runs tests inside another program, where only the threads that they start count for them. Invalid tests become
    /// results.
    /// </summary>
    public static RunEnd RunHosted(
        IReadOnlyList<RunnableTest> tests,
        IReadOnlyList<InvalidTest> invalid,
        IReadOnlyList<Plugin> plugins,
        ITestDriver driver,
        RunOptions options
    ) => new Lifecycle(new(plugins, options), driver).Run(tests, invalid, ownsProcess: false);

    private RunEnd Run(IReadOnlyList<RunnableTest> tests, IReadOnlyList<InvalidTest> invalid, bool ownsProcess)
    {
        session.Enter(ownsProcess, () => RunAll(tests, invalid));
        driverError?.Throw();
        return new([.. session.Tests.Select(test => test.Snapshot())], session.StopReason);
    }

    private void RunAll(IReadOnlyList<RunnableTest> tests, IReadOnlyList<InvalidTest> invalid)
    {
        session.Do(StepKind.Run, session.Root, () =>
        {
            foreach (var test in invalid)
            {
                var scope = session.Begin(new() { Name = test.Name, Source = test.Source }, [session.Root]).Scope;
                session.Do(StepKind.Test, scope, () =>
                    scope.Add(TestStatus.Invalid, incomplete: true, new(test.Reason, Source: test.Source))
                );
            }

            foreach (var group in tests.GroupBy(test => test.Class).TakeWhile(_ => session.StopReason is null))
                RunClass(group.Key, [.. group]);
            session.SharedFixtures.TearDownAll();
        });
        if (session.Tests.Count == 0 && session.Root.Incomplete)
            RunTests(tests, [session.Root], instance: null);
        Report(session.Tests);
    }

    private void RunClass(ClassPlan plan, IReadOnlyList<RunnableTest> tests)
    {
        var first = session.Tests.Count;
        var scope = session.NewScope(plan.Name, [session.Root, .. session.SharedFixtures.Provide(plan.SharedFixtures)]);
        Scope[] reach = [.. scope.Outer, scope];
        if (session.StopReason is null && !reach.Any(part => part.Incomplete))
        {
            session.Do(StepKind.Class, scope, () =>
            {
                object? instance = null;
                session.Do(StepKind.ClassSetup, scope, () => instance = plan.SetUp(scope));
                RunTests(tests, reach, instance);
                session.TearDown(StepKind.ClassTeardown, scope);
            });
        }

        if (session.Tests.Count == first)
            RunTests(tests, reach, instance: null);
        Report(session.Tests);
    }

    /// <summary>Tests that their surroundings have ended get their result too, but are not called.</summary>
    private void RunTests(IReadOnlyList<RunnableTest> tests, Scope[] outer, object? instance)
    {
        var ended = outer.Any(part => part.Incomplete);
        foreach (var test in tests.TakeWhile(_ => ended || session.StopReason is null))
        {
            var state = session.Begin(test.Info, outer);
            session.Do(StepKind.Test, state.Scope, () =>
            {
                if (ended || state.Incomplete)
                    return;
                var running = new RunningTest(session, state, test, instance, test.BodyOn(instance));
                AskDriver(() => driver.Drive(running));
            });
            Report([state]);
        }
    }

    private void Report(IEnumerable<TestState> tests)
    {
        foreach (var result in tests.Select(test => test.TakeNews()).OfType<TestResult>())
            AskDriver(() => driver.Report(result));
    }

    private void AskDriver(Action request)
    {
        try
        {
            if (driverError is null)
                request();
        }
        catch (Exception error)
        {
            driverError = ExceptionDispatchInfo.Capture(error);
            session.Stop(error.Message);
        }
    }
}
