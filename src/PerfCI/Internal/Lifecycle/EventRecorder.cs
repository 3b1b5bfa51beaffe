namespace PerfCI.Internal;

/// <summary>Turns failures into problems of the running scope, and tells the plugins of each event.</summary>
internal sealed class EventRecorder(Session session, IReadOnlyList<Plugin> plugins)
{
    public static TestStatus StatusAfter(CheckResult failed) =>
        failed.Level == CheckLevel.Assume ? TestStatus.Filtered : TestStatus.Failed;

    public void Record(Verbosity level, LazyText message) => Tell(plugin => plugin.OnLog(session.Step, level, message));

    public void Record(CheckResult check)
    {
        if (check.Passed)
        {
            Tell(plugin => plugin.OnCheckPassed(session.Step, check));
            return;
        }

        var problem = new TestProblem(check.Reason, check.ToString(), check.Source);
        session.Scope.Add(
            StatusAfter(check),
            incomplete: false,
            check.Level == CheckLevel.Assume ? problem : WithFailureDiagnostics(problem)
        );
        if (check.Level == CheckLevel.FatalAssert)
            session.Stop($"The run stopped in {session.Scope.Name}: {check.Reason}");
        Tell(plugin => plugin.OnCheckFailed(session.Step, check));
    }

    public void Record(Exception error)
    {
        if (error is InvalidTestException)
            session.Scope.Add(
                TestStatus.Invalid,
                incomplete: true,
                ExceptionText.Problem(error) with
                {
                    Reason = error.Message,
                    Diagnostics = null,
                }
            );
        if (error is InvalidTestException or CheckFailedException { Recorded: true })
            return;

        session.Scope.Add(TestStatus.Failed, incomplete: true, WithFailureDiagnostics(ExceptionText.Problem(error)));
        Tell(plugin => plugin.OnException(session.Step, error));
    }

    /// <summary>
    /// The first failure of a scope gets what its fixtures and set-up registered. Later ones would only repeat it.
    /// </summary>
    private TestProblem WithFailureDiagnostics(TestProblem problem)
    {
        var scope = session.Scope;
        if (scope.Problems.Any(entry => entry.Status == TestStatus.Failed))
            return problem;
        var registered = scope.Outer.Append(scope).SelectMany(part => part.Teardowns.FailureDiagnostics);
        return problem with
        {
            Diagnostics =
                problem.Diagnostics
                + string.Concat(registered.Select(diagnostic => $"\n{new LazyText(diagnostic, scope.Attachments)}")),
        };
    }

    private void Tell(Action<Plugin> hook)
    {
        foreach (var plugin in plugins)
        {
            try
            {
                hook(plugin);
            }
            catch (Exception error)
            {
                var problem = ExceptionText.Problem(error);
                session.Scope.Add(
                    TestStatus.Failed,
                    incomplete: false,
                    problem with
                    {
                        Reason = $"The plugin {TypeNames.Short(plugin.GetType())} threw {problem.Reason}",
                    }
                );
            }
        }
    }
}
