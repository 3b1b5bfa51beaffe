namespace PerfCI;

/// <summary>State that tests need, with the steps that make it and take it away again.</summary>
public abstract class Fixture
{
    private TeardownStack? teardowns;

    /// <summary>What setting up does, for logs at <see cref="Verbosity.Detailed"/>.</summary>
    public virtual string SetupDescription => $"Set up {TypeNames.Short(GetType())}.";

    /// <summary>What tearing down does, for logs at <see cref="Verbosity.Detailed"/>.</summary>
    public virtual string TeardownDescription => $"Tore down {TypeNames.Short(GetType())}.";

    /// <summary>Whether tests have spoiled this shared fixture, so that the next class needs a new one.</summary>
    public virtual bool NeedsReset => false;

    /// <summary>The arguments that a shared fixture was made with.</summary>
    internal IReadOnlyList<object?> Arguments { get; set; } = [];

    /// <inheritdoc cref="PerfTestCase.Verify"/>
    protected static Checks Verify => PerfTestCase.Verify;

    /// <inheritdoc cref="PerfTestCase.Assume"/>
    protected static Checks Assume => PerfTestCase.Assume;

    /// <inheritdoc cref="PerfTestCase.Assert"/>
    protected static Checks Assert => PerfTestCase.Assert;

    /// <inheritdoc cref="PerfTestCase.FatalAssert"/>
    protected static Checks FatalAssert => PerfTestCase.FatalAssert;

    private TeardownStack Teardowns =>
        teardowns
        ?? throw new InvalidOperationException(
            $"{TypeNames.Short(GetType())} is not set up. Do this in Setup, not in the constructor."
        );

    /// <summary>
    /// Whether this shared fixture can stand in for another. By default it can if both were asked for with equal
    /// arguments.
    /// </summary>
    /// <param name="other">A fixture of the same type, which is not set up.</param>
    public virtual bool IsCompatibleWith(Fixture other) =>
        Equality.Difference(Arguments, other.Arguments, default) is null;

    /// <summary>
    /// Sets this fixture up, runs a delegate and tears the fixture down, whatever failed. It also works outside a test.
    /// </summary>
    public void Around(Action work) => FixtureBlock.Run(this, work);

    /// <inheritdoc cref="Around(Action)"/>
    public void Around(Func<Task> work) => Around(() => UserCode.Wait(work()));

    internal void ApplyTo(TeardownStack owner)
    {
        if (teardowns is not null)
            throw new InvalidOperationException(
                $"This {TypeNames.Short(GetType())} is already set up. Apply a new instance."
            );

        teardowns = owner.PushStack();
        teardowns.Push(() =>
        {
            teardowns = null;
            Log(Verbosity.Detailed, TeardownDescription);
        });
        teardowns.Push(Teardown);
        teardowns.Push(() => UserCode.Wait(TeardownAsync()));
        Setup();
        UserCode.Wait(SetupAsync());
        Log(Verbosity.Detailed, SetupDescription);
    }

    /// <inheritdoc cref="PerfTestCase.Log(object)"/>
    protected static void Log(object diagnostic) => PerfTestCase.Log(diagnostic);

    /// <inheritdoc cref="PerfTestCase.Log(Verbosity, object)"/>
    protected static void Log(Verbosity level, object diagnostic) => PerfTestCase.Log(level, diagnostic);

    /// <summary>Makes the state.</summary>
    protected virtual void Setup() { }

    /// <summary>Makes the state, after <see cref="Setup"/>.</summary>
    protected virtual Task SetupAsync() => Task.CompletedTask;

    /// <summary>Takes the state away, after the added teardowns. It also runs when set-up failed half-way.</summary>
    protected virtual void Teardown() { }

    /// <summary>Takes the state away, before <see cref="Teardown"/>.</summary>
    protected virtual Task TeardownAsync() => Task.CompletedTask;

    /// <summary>Registers work for when this fixture is torn down. The last one added runs first.</summary>
    protected void AddTeardown(Action teardown) => Teardowns.Push(teardown);

    /// <inheritdoc cref="AddTeardown(Action)"/>
    protected void AddTeardown(Func<Task> teardown) => AddTeardown(() => UserCode.Wait(teardown()));

    /// <summary>Sets another fixture up now, and tears it down with this one.</summary>
    /// <returns>The other fixture.</returns>
    protected TFixture ApplyFixture<TFixture>(TFixture fixture)
        where TFixture : Fixture
    {
        fixture.ApplyTo(Teardowns);
        return fixture;
    }

    /// <summary>Registers a diagnostic that is evaluated if anything fails while this fixture is set up.</summary>
    /// <param name="diagnostic">Text, a <c>Func&lt;string&gt;</c> or an <see cref="IDiagnostic"/>.</param>
    protected void OnFailure(object diagnostic) => Teardowns.OnFailure(diagnostic);
}
