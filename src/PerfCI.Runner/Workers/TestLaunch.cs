using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>
/// One process that takes single steps for its tests, one test after another. Whatever a test does ends up in its
/// <see cref="TestRecord"/>: only cancellation throws.
/// </summary>
internal sealed class TestLaunch : IAsyncDisposable
{
    private readonly Conversation conversation;
    private Pace pace = new(1, Looped: false);

    public TestLaunch(IReadOnlyList<TestRecord> tests, LaunchOptions options) =>
        conversation = new(options.Start([.. tests.Select(record => record.Test)]), tests);

    public int ProcessId => conversation.ProcessId;

    /// <inheritdoc cref="Conversation.Serving"/>
    public TestRecord? Serving => conversation.Serving;

    /// <summary>Whether a test awaits steps. Otherwise steps do nothing.</summary>
    public bool Ready => conversation.Serving is not null;

    /// <summary>
    /// Whether repetitions share one span of the clock, rather than each being a call of its own. Known after the
    /// warm-up.
    /// </summary>
    public bool Looped => pace.Looped;

    /// <summary>What one repetition takes, with its set-up. Known after the warm-up.</summary>
    public double RepetitionSeconds => pace.Seconds;

    /// <inheritdoc cref="Warmed.CutShort"/>
    public bool CutShort { get; private set; }

    /// <inheritdoc cref="Conversation.Unreached"/>
    public IReadOnlyList<TestRecord> Unreached => conversation.Unreached;

    /// <inheritdoc cref="Conversation.Suspicion"/>
    public Action? Suspicion => conversation.Suspicion;

    /// <summary>Starts a process for one test, and waits for its fixtures and class set-up.</summary>
    public static async Task<TestLaunch> StartAsync(
        TestRecord record,
        LaunchOptions options,
        CancellationToken stopping
    )
    {
        stopping.ThrowIfCancellationRequested();
        var launch = new TestLaunch([record], options);
        try
        {
            await launch.NextAsync(stopping);
            return launch;
        }
        catch
        {
            await launch.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Ends the test in hand, and returns the next one that is ready; null when the process has ended.
    /// </summary>
    public Task<TestRecord?> NextAsync(CancellationToken stopping) => conversation.NextAsync(stopping);

    public async Task WarmUpAsync(WarmUp rule, CancellationToken stopping)
    {
        if (await conversation.AskAsync(rule, stopping) is Warmed warmed)
            (pace, CutShort) = (warmed.Pace, warmed.CutShort);
    }

    /// <summary>How many repetitions fill a sample of this length; at least one.</summary>
    public long RepetitionsFor(double seconds) => pace.RepetitionsFor(seconds);

    public Task<Reading?> SampleAsync(long repetitions, CancellationToken stopping) =>
        SampleAsync(new TakeSample(repetitions), stopping);

    public async Task<Reading?> SampleAsync(TakeSample step, CancellationToken stopping)
    {
        var reading = await conversation.AskAsync(step, stopping) as Reading;
        if (reading is not null)
            conversation.Serving?.Add(reading);
        return reading;
    }

    /// <summary>Times single calls for their percentiles alone, and returns whether any was long enough.</summary>
    public async Task<bool> TimeSinglyAsync(long repetitions, CancellationToken stopping)
    {
        if (await conversation.AskAsync(new TakeSample(repetitions, Singly: true), stopping) is not Reading reading)
            return false;
        conversation.Serving?.AddSingleCalls(reading);
        return Array.Exists(reading.Regions, region => region.Laps.Length > 0);
    }

    /// <summary>
    /// Runs the test for a while with <see cref="RegionEvents"/> on, and returns how many calls it made.
    /// </summary>
    public async Task<long> ProfileAsync(double seconds, CancellationToken stopping) =>
        (await conversation.AskAsync(new Profile(seconds), stopping) as Profiled)?.Calls ?? 0;

    /// <inheritdoc cref="Compiled"/>
    public async Task<double?> CompilingSecondsAsync(CancellationToken stopping) =>
        (await conversation.AskAsync(new TellCompiled(), stopping) as Compiled)?.Seconds;

    /// <summary>Calls the test once without timing it, which ends it.</summary>
    public Task RunOnceAsync(CancellationToken stopping) => conversation.AskAsync(new RunOnce(), stopping);

    /// <summary>Lets every teardown run and the process end.</summary>
    public async Task FinishAsync(CancellationToken stopping)
    {
        while (await NextAsync(stopping) is not null)
            continue;
    }

    public ValueTask DisposeAsync() => conversation.DisposeAsync();
}
