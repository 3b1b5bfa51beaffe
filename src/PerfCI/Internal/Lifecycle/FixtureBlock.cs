namespace PerfCI.Internal;

/// <summary>A fixture that lasts as long as one delegate, inside a run or outside any.</summary>
internal static class FixtureBlock
{
    public static void Run(Fixture fixture, Action work)
    {
        var (scope, stack, errors) = (Session.Current?.Scope, new TeardownStack(), new List<Exception>());
        try
        {
            (scope?.Teardowns ?? new()).Host(stack, () =>
            {
                fixture.ApplyTo(stack);
                work();
            });
        }
        catch (Exception error)
        {
            errors.Add(error);
            if (scope is not null && (Meter.IsTiming || error is not CheckFailedException))
                KeepDiagnostics(stack, scope);
        }

        stack.Unwind(errors.Add);
        UserCode.ThrowAll(errors);
    }

    /// <summary>
    /// The failure will be recorded after the fixture is gone, so its state is described now, unless a clock runs.
    /// </summary>
    private static void KeepDiagnostics(TeardownStack stack, Scope scope)
    {
        foreach (var diagnostic in stack.FailureDiagnostics)
            scope.Teardowns.OnFailure(Meter.IsTiming ? diagnostic : new LazyText(diagnostic, scope.Attachments).Value);
    }
}
