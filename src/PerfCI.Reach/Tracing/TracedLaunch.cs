using System.Diagnostics;
using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>One process of a traced copy, which takes its tests one after another.</summary>
internal sealed class TracedLaunch : IAsyncDisposable
{
    // A timed process makes calls for 0.2 to 0.4 s, and about a hundred of a test that takes milliseconds.
    private const double ThoroughSeconds = 0.3;
    private const int ThoroughCalls = 100;
    private const double LongestSeconds = 2;

    // Of a test too slow for the above, a timed process makes about this many.
    private const int FewestCalls = 30;

    private readonly TracedCopy copy;
    private readonly TestLaunch launch;
    private Footprint setup = Footprint.Empty;

    /// <param name="copy">The side.</param>
    /// <param name="tests">They must be able to share a process.</param>
    /// <param name="settings">Gives the timeouts.</param>
    /// <param name="tiered">
    /// Whether hot methods are recompiled. That makes many calls quicker, and the bytes of a call depend on the clock.
    /// </param>
    public TracedLaunch(TracedCopy copy, IEnumerable<SuiteTest> tests, PairingSettings settings, bool tiered)
    {
        this.copy = copy;
        Records = [.. tests.Select(test => new TestRecord(copy.Of(test), settings.PlanOf(test.Info).Timeout))];
        copy.Take();
        launch = new(
            Records,
            new()
            {
                Run = settings.Options with { OutputFolder = null },
                Warm = false,
                Variables = tiered ? [] : new() { ["DOTNET_TC_CallCounting"] = "0" },
            }
        );
    }

    public IReadOnlyList<TestRecord> Records { get; }

    /// <summary>Goes on to the next test and calls it once. Null when the process has ended.</summary>
    public async Task<(string Test, SideTrace Trace, TimeSpan Took)?> NextAsync(CancellationToken stopping)
    {
        if (await launch.NextAsync(stopping) is not { } record)
            return null;
        setup += copy.Take();
        var start = Stopwatch.GetTimestamp();
        await launch.SampleAsync(1, stopping);
        return (record.Name, new(setup, copy.Take()), Stopwatch.GetElapsedTime(start));
    }

    public async Task<SideTrace> CallAgainAsync(SideTrace trace, CancellationToken stopping)
    {
        var reading = await launch.SampleAsync(1, stopping);
        return trace with { Second = copy.Take(), Regions = reading?.Regions ?? [] };
    }

    /// <summary>Makes as many calls as a timed process would, and says whether there was time for that.</summary>
    public async Task<(Footprint Ran, bool Thorough)> KeepCallingAsync(CancellationToken stopping)
    {
        var (start, calls, repetitions, seconds) = (Stopwatch.GetTimestamp(), 0L, 1L, 0.0);
        while (launch.Ready && seconds < LongestSeconds && (seconds < ThoroughSeconds || calls < ThoroughCalls))
        {
            await launch.SampleAsync(repetitions, stopping);
            calls += repetitions;
            var before = seconds;
            seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            repetitions *= seconds - before < ThoroughSeconds / 20 ? 4 : 1;
        }

        return (copy.Take(), calls >= FewestCalls);
    }

    public Task FinishAsync(CancellationToken stopping) => launch.FinishAsync(stopping);

    public ValueTask DisposeAsync() => launch.DisposeAsync();
}
