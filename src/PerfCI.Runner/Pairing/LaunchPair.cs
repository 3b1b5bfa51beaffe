namespace PerfCI.Runner;

/// <summary>
/// Two fresh processes for one test, one for each side. Whatever is done to one after the other is done in an order
/// chosen by chance.
/// </summary>
internal sealed class LaunchPair(TestRecord baseline, TestRecord candidate, RunOptions options) : IAsyncDisposable
{
    private static readonly TimeSpan TeardownAfterStop = TimeSpan.FromSeconds(3);

    private readonly TestLaunch?[] launches = new TestLaunch?[2];
    private readonly long[] repetitions = [1, 1];
    private int first = Random.Shared.Next(2);
    private int rounds;

    public bool Ready => Array.TrueForAll(launches, launch => launch is { Ready: true });

    /// <summary>What a call of the quicker side takes. Known after the warm-up.</summary>
    public double CallSeconds => 1.0 / Started.Max(launch => launch.RepetitionsFor(1));

    private IEnumerable<TestLaunch> Started => launches.OfType<TestLaunch>();

    public async Task WarmUpAsync(WarmUp rule, bool serial, CancellationToken stopping)
    {
        var one = StartAsync(first);
        if (serial)
            await one;
        await Task.WhenAll(one, StartAsync(1 - first));

        // Equal counts give both sides the same share of a turn's fixed costs. Sides that are far apart keep turns of
        // equal length instead.
        if (repetitions.Max() <= 2 * repetitions.Min())
            Array.Fill(repetitions, repetitions.Max());

        async Task StartAsync(int side)
        {
            // Only the candidate's diagnostics may attach files to the output.
            var launch = launches[side] = new(
                [side == 0 ? baseline : candidate],
                new()
                {
                    Run = side == 0 ? options with { OutputFolder = null } : options,
                    Variables =
                        rule.CallsPerTier == WarmUp.UsualCallsPerTier
                            ? []
                            : new() { ["DOTNET_TC_CallCountThreshold"] = $"{rule.CallsPerTier:x}" },
                }
            );
            await launch.NextAsync(stopping);
            await launch.WarmUpAsync(rule, stopping);
            repetitions[side] = launch.RepetitionsFor(PairingSettings.TurnSeconds);
        }
    }

    public void Pin() => Pinning.ToOneCore(Started.Select(launch => launch.ProcessId));

    /// <summary>Whether pinning would leave both sides as they are. It takes one long sample of each.</summary>
    public async Task<bool> MayBePinnedAsync(CancellationToken stopping)
    {
        foreach (var launch in Started)
        {
            if (
                !await Pinning.WorksAloneAsync(launch.ProcessId, () =>
                    launch.SampleAsync(launch.RepetitionsFor(Pinning.ProbeSeconds), stopping)
                )
            )
                return false;
        }

        return true;
    }

    /// <summary>
    /// One turn of each side. Of every two rounds, each side opens one. Null where a side no longer passes.
    /// </summary>
    public async Task<(Reading Base, Reading Candidate)?> RoundAsync(CancellationToken stopping)
    {
        first = rounds++ % 2 == 0 ? Random.Shared.Next(2) : 1 - first;
        var readings = new Reading?[2];
        foreach (var side in new[] { first, 1 - first })
            readings[side] = launches[side] is { } launch
                ? await launch.SampleAsync(repetitions[side], stopping)
                : null;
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
}
