namespace PerfCI.Internal;

/// <summary>One run in this process: where it stands, and the plugins that surround its steps.</summary>
internal sealed class Session
{
    // A worker's session is a plain static: a value in an AsyncLocal would make every task of the measured code
    // allocate more. A run inside another program must not claim that program's other threads, and so uses the
    // AsyncLocal.
    private static readonly AsyncLocal<Session?> Flowing = new();
    private static Session? processWide;

    private readonly IReadOnlyList<Plugin> plugins;
    private readonly string outputFolder;

    public Session(IReadOnlyList<Plugin> plugins, RunOptions options)
    {
        this.plugins = plugins;
        outputFolder = Path.GetFullPath(options.OutputFolder ?? RunOptions.DefaultOutputFolder);
        Step = new(this, StepKind.Run, NewScope("the run", []), call: 0);
        Root = Step.Scope;
        Events = new(this, plugins);
        SharedFixtures = new(this);
    }

    public static Session? Current => Flowing.Value ?? processWide;

    public Scope Root { get; }

    public RunStep Step { get; private set; }

    public Scope Scope => Step.Scope;

    public EventQueue Events { get; }

    public SharedFixtures SharedFixtures { get; }

    /// <summary>The tests that have had their turn.</summary>
    public List<TestState> Tests { get; } = [];

    public string? StopReason { get; private set; }

    public static Session Require(string member) =>
        Current
        ?? throw new InvalidOperationException($"{member} can be used only while PerfCI runs a test or its set-up.");

    /// <summary>Makes this the current session for the length of a call.</summary>
    public void Enter(bool ownsProcess, Action run)
    {
        var context = SynchronizationContext.Current;
        var outer = ownsProcess ? processWide : Flowing.Value;
        void Become(Session? session) => _ = ownsProcess ? processWide = session : Flowing.Value = session;

        // Async tests are waited for by blocking, which must not starve a caller's context.
        SynchronizationContext.SetSynchronizationContext(null);
        Become(this);
        Events.Open();
        try
        {
            run();
        }
        finally
        {
            Events.Close();
            Become(outer);
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    public Scope NewScope(string name, IReadOnlyList<Scope> outer, TestInfo? test = null) =>
        new(name, outputFolder) { Outer = outer, Test = test };

    public TestState Begin(TestInfo test, IReadOnlyList<Scope> outer)
    {
        Tests.Add(new(test, NewScope(test.Name, outer, test)));
        return Tests[^1];
    }

    public void Stop(string reason) => StopReason ??= reason;

    /// <summary>Does a step inside every plugin. Whatever is thrown becomes a problem of the scope.</summary>
    public void Do(StepKind kind, Scope scope, Action work, int call = 0)
    {
        var outer = Step;
        Step = new(this, kind, scope, call);
        Wrap(0, work);
        // Plugins may have applied fixtures of their own around the step.
        if (kind is StepKind.Run or StepKind.Class or StepKind.Test)
            Guard(() => scope.Teardowns.Unwind(Events.Thrown));
        Step = outer;
    }

    public void TearDown(StepKind kind, Scope scope, int kept = 0, int call = 0) =>
        Do(kind, scope, () => scope.Teardowns.Unwind(Events.Thrown, kept), call);

    private void Wrap(int index, Action work)
    {
        if (index == plugins.Count)
        {
            Guard(work);
            return;
        }

        var proceeded = false;
        void Proceed()
        {
            if (proceeded)
                throw new InvalidOperationException(
                    $"A step can be done only once, but {TypeNames.Short(plugins[index].GetType())} proceeded twice."
                );
            proceeded = true;
            Wrap(index + 1, work);
        }

        Guard(() => plugins[index].Wrap(Step, Proceed));
        if (proceeded)
            return;
        if (Step.Kind is StepKind.Teardown or StepKind.ClassTeardown or StepKind.SharedFixtureTeardown)
            Proceed();
        else if (!Scope.Incomplete)
            Scope.Add(
                TestStatus.Filtered,
                incomplete: true,
                new($"The plugin {TypeNames.Short(plugins[index].GetType())} skipped the step {Step.Kind}.")
            );
    }

    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Events.Thrown(error);
        }

        Events.Deliver();
    }
}
