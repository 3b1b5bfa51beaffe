namespace PerfCI.Worker;

// A worker's first request is its job. Describe is answered by Described. Host and HostCommand are answered by Ready
// for each test, which then serves steps until EndTest; by Reported whenever a result is known; and last by Finished.

/// <summary>Asks for the tests of a suite.</summary>
/// <param name="Assembly">The suite.</param>
/// <param name="EarlierValues">
/// What another process computed as parameters. Values that differ get steady names.
/// </param>
internal sealed record Describe(string Assembly, IReadOnlyList<string>? EarlierValues = null);

internal sealed record Described(
    IReadOnlyList<TestInfo> Tests,
    IReadOnlyList<InvalidTest> Invalid,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>What the worker runs on, such as ".NET 8.0.15".</summary>
    public string Runtime { get; init; } = "";

    public int RuntimeMajor { get; init; }

    /// <inheritdoc cref="Discovered.ComputedValues"/>
    public IReadOnlyList<string> ComputedValues { get; init; } = [];

    /// <inheritdoc cref="Discovered.LoadFailures"/>
    public IReadOnlyList<string> LoadFailures { get; init; } = [];

    public IReadOnlyList<UnhonouredSetting> Unhonoured { get; init; } = [];

    /// <inheritdoc cref="Discovered.LeftOut"/>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>What the suite's Main tells BenchmarkDotNet.</summary>
    public IReadOnlyList<string> MainSettings { get; init; } = [];
}

/// <summary>Asks to take the named tests through their lifecycle.</summary>
internal sealed record Host(string Assembly, IReadOnlyList<ListedTest> Tests, RunOptions Options);

/// <summary>Asks to treat a shell command as a test.</summary>
internal sealed record HostCommand(string Name, string Line, string? Prepare);

/// <summary>The test's fixtures and class are set up.</summary>
internal sealed record Ready(string Test, string Runtime = "", bool Unoptimized = false)
{
    /// <inheritdoc cref="RunnableTest.ValuesDiffer"/>
    public bool ValuesDiffer { get; init; }
}

/// <summary>
/// A step that is answered by a <see cref="Reading"/>. A <see cref="WarmUp"/> is answered by any number of them, and
/// then <see cref="Warmed"/>.
/// </summary>
/// <param name="Repetitions">How many to make.</param>
/// <param name="Singly">Whether to time single calls wherever the clock can, though that adds to their time.</param>
internal sealed record TakeSample(long Repetitions, bool Singly = false);

/// <summary>A step that calls the test once without timing it, and ends it.</summary>
internal sealed record RunOnce;

/// <summary>A step that runs the test for a while, marking its timed spans for a trace.</summary>
internal sealed record Profile(double Seconds);

/// <summary>How many calls, or turns of the slowest loop, were made.</summary>
internal sealed record Profiled(long Calls);

/// <summary>A step that is answered by <see cref="Compiled"/>.</summary>
internal sealed record TellCompiled;

/// <summary>How long the JIT has worked on other threads than the measuring one, by the wall clock.</summary>
internal sealed record Compiled(double Seconds);

internal sealed record EndTest;

/// <summary>
/// The test has stopped passing, and serves no more steps. It comes before teardown, which may never end.
/// </summary>
internal sealed record Stopped(TestResult Result);

/// <summary>A later report on the same test replaces this one.</summary>
internal sealed record Reported(TestResult Result);

/// <summary>With a reason where the whole run must end.</summary>
internal sealed record Finished(string? StopReason);

/// <summary>The worker cannot do its job.</summary>
internal sealed record Refused(string Reason, string Diagnostics);
