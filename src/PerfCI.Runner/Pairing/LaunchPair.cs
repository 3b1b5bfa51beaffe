using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>
/// Two fresh processes, one for each side. Whatever is done to one after the other is done in an order
/// chosen by chance.
/// </summary>
internal sealed class LaunchPair(
    IReadOnlyList<TestRecord> baseline,
    IReadOnlyList<TestRecord> candidate,
    RunOptions options
) : IAsyncDisposable
{
    private static readonly TimeSpan TeardownAfterStop = TimeSpan.FromSeconds(3);

    private readonly TestLaunch?[] launches = new TestLaunch?[2];
    private readonly long[] repetitions = [1, 1];
    private int first = Random.Shared.Next(2);
    private int rounds;
    private Action? unpin;

    /// <summary>After how many calls both runtimes recompile a method. It is fixed when they start.</summary>
    public int CallsPerTier { get; init; } = WarmUp.UsualCallsPerTier;

    public bool Ready => Array.TrueForAll(launches, launch => launch is { Ready: true });

    /// <summary>What a call of the quicker side takes. Known after the warm-up.</summary>
    public double CallSeconds => Started.Min(launch => launch.RepetitionSeconds);

    /// <summary>Whether either side's warm-up ended before it had settled.</summary>
    public bool CutShort => Started.Any(launch => launch.CutShort);

    private IEnumerable<TestLaunch> Started => launches.OfType<TestLaunch>();

    /// <summary>Takes both sides to their next test. Null at the end, or where they have come out of step.</summary>
    public async Task<TestRecord?> NextAsync(bool serial, CancellationToken stopping)
    {
        unpin?.Invoke();
        (unpin, rounds) = (null, 0);
        await ForBothAsync(serial, side =>
            launches[side] is { } launch ? launch.NextAsync(stopping) : (Task)StartAsync(side, new(), stopping)
        );
        return launches is [{ Serving: { } before }, { Serving: { } after }] && before.Name == after.Name
            ? after
            : null;
    }

    /// <summary>Starts the processes, unless <see cref="NextAsync"/> has.</summary>
    public async Task WarmUpAsync(WarmUp rule, bool serial, CancellationToken stopping)
    {
        await ForBothAsync(serial, async side =>
        {
            var launch = launches[side] ?? await StartAsync(side, new(), stopping);
            await launch.WarmUpAsync(rule, stopping);
            repetitions[side] = launch.RepetitionsFor(PairingSettings.TurnSeconds);
        });

        // Equal counts give both sides the same share of a turn's fixed costs. Sides that are far apart keep turns of
        // equal length instead.
        if (repetitions.Max() <= 2 * repetitions.Min())
            Array.Fill(repetitions, repetitions.Max());
    }

    /// <summary>Each side's first call, after both are set up. Null where a side does not pass.</summary>
    public async Task<(Reading Base, Reading Candidate)?> FirstCallsAsync(bool serial, CancellationToken stopping)
    {
        await ForBothAsync(serial, side => StartAsync(side, new() { Warm = false }, stopping));
        var readings = new Reading?[2];
        await ForBothAsync(serial: true, async side =>
        {
            if (launches[side] is not { } launch)
                return;
            readings[side] = await launch.SampleAsync(1, stopping);

            // What a first call sets off, such as the JIT's work in the background, must not meet the other side's.
            await launch.FinishAsync(stopping);
        });
        return readings is [{ } before, { } after] ? (before, after) : null;
    }

    public void Pin() => unpin = Pinning.ToOneCore(Started.Select(launch => launch.ProcessId));

    /// <summary>
    /// Call it before the first round. The answer says whether pinning would have left the rounds as they were.
    /// </summary>
    public async Task<Func<Task<bool>>> WatchUsageAsync(CancellationToken stopping)
    {
        var watches = await Task.WhenAll(Started.Select(launch => Pinning.WatchAsync(launch, stopping)));
        return async () =>
        {
            var answers = Started.Select(
                (launch, side) => watches[side](rounds * repetitions[side] * launch.RepetitionSeconds)
            );
            return Array.TrueForAll(await Task.WhenAll(answers), workedAlone => workedAlone);
        };
    }

    /// <summary>
    /// One turn of each side. Of every two rounds, each side opens one. Null where a side no longer passes.
    /// </summary>
    public async Task<(Reading Base, Reading Candidate)?> RoundAsync(bool singly, CancellationToken stopping)
    {
        first = rounds++ % 2 == 0 ? Random.Shared.Next(2) : 1 - first;
        var readings = new Reading?[2];
        foreach (var side in new[] { first, 1 - first })
        {
            if (launches[side] is { } launch)
                readings[side] = await launch.SampleAsync(new TakeSample(repetitions[side], singly), stopping);
        }

        return readings is [{ } before, { } after] ? (before, after) : null;
    }

    /// <summary>Runs every teardown; after a request to stop, only for a short while.</summary>
    public async Task FinishAsync(bool serial, CancellationToken stopping)
    {
        using var grace = new CancellationTokenSource(TeardownAfterStop);
        var limit = stopping.IsCancellationRequested ? grace.Token : stopping;
        List<Task> finishing = [];
        foreach (var launch in Started)
        {
            finishing.Add(launch.FinishAsync(limit));
            if (serial)
                await finishing[^1].ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(finishing);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var launch in Started)
            await launch.DisposeAsync();
    }

    private async Task ForBothAsync(bool serial, Func<int, Task> step)
    {
        var one = step(first);
        if (serial)
            await one;
        await Task.WhenAll(one, step(1 - first));
    }

    private async Task<TestLaunch> StartAsync(int side, LaunchOptions how, CancellationToken stopping)
    {
        // Only the candidate's diagnostics may attach files to the output.
        var (records, run) = side == 0 ? (baseline, options with { OutputFolder = null }) : (candidate, options);
        if (CallsPerTier != WarmUp.UsualCallsPerTier)
        {
            var variables = new Dictionary<string, string?> { ["DOTNET_TC_CallCountThreshold"] = $"{CallsPerTier:x}" };
            how = how with { Variables = variables };
        }

        var launch = launches[side] = new(records, how with { Run = run });
        await launch.NextAsync(stopping);
        return launch;
    }
}
