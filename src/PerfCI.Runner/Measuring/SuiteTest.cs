namespace PerfCI.Runner;

/// <summary>A test with what it takes to start it: a built suite or a command.</summary>
internal sealed record SuiteTest(TestInfo Info, WorkerCommand Worker)
{
    public BuiltSuite? Suite { get; init; }

    public TimedCommand? Command { get; init; }

    /// <summary>What its suite's workers run on. Null for a command.</summary>
    public string? Runtime { get; init; }

    /// <summary>Set where that is not the runtime that the suite targets.</summary>
    public RuntimeMoved? Moved { get; init; }
}

/// <summary>A line for the system's shell, timed from its start to its exit.</summary>
internal sealed record TimedCommand(string Line)
{
    /// <summary>The test's name, if not the line itself.</summary>
    public string? Name { get; init; }

    /// <summary>A line that runs before each timed run, untimed.</summary>
    public string? Prepare { get; init; }

    /// <summary>Where it runs, if not in the current folder.</summary>
    public string? Folder { get; init; }
}
