using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>Samples a warmed-up test for so many seconds, alone or beside the same test of another build.</summary>
internal sealed record Profiler(double Seconds, WarmUp WarmUp, TimeSpan Timeout, RunOptions Options)
{
    public const double DefaultSeconds = 3;

    private const double TurnSeconds = 0.1;

    /// <summary>Without a label, all of the test's regions count.</summary>
    public async Task<ProfileRun> RunAsync(
        SuiteTest test,
        SuiteTest? baseline,
        string? label,
        CancellationToken stopping
    )
    {
        using var folder = TemporaryFolder.Create();
        await using var side = await StartAsync(test, Path.Combine(folder.Path, "test.nettrace"), stopping);
        await using var other = baseline is null
            ? null
            : await StartAsync(baseline, Path.Combine(folder.Path, "baseline.nettrace"), stopping);
        ProfiledLaunch[] sides = other is null ? [side] : [side, other];

        // Short turns put the machine's drift on both sides alike, and a test slower than a turn still ends near the
        // time asked for.
        while (sides.All(each => each.Ready) && sides.Any(each => each.SampledSeconds < Seconds))
        {
            foreach (var each in sides)
                await each.TakeTurnAsync(TurnSeconds, stopping);
        }

        foreach (var each in sides)
            await each.StopTracingAsync(stopping);
        await TimeAsync(sides, stopping);
        foreach (var each in sides)
            await each.FinishAsync(stopping);

        if (Array.Find(sides, each => !each.Record.Passing) is { } broken)
            return new(null, broken.Record.Results()[0], OnBaseline: broken == other);

        // A test with a single labelled region is known by that region's name.
        var regions = side.Record.Results();
        var name = regions is [var only] ? only.Name : side.Record.NameOf(label);
        var result = regions.FirstOrDefault(region => region.Name == name) ?? new() { Name = name };
        return new(side.Read(label).Describe(name, other?.Read(label)), result);
    }

    /// <summary>Times the calls once the sampler, which slows them down, has stopped.</summary>
    private static async Task TimeAsync(ProfiledLaunch[] sides, CancellationToken stopping)
    {
        const int FewestRounds = 3;
        const double Seconds = 0.5;
        var start = TimeProvider.System.GetTimestamp();
        for (
            var round = 0;
            sides.All(side => side.Ready)
                && (round < FewestRounds || TimeProvider.System.GetElapsedTime(start).TotalSeconds < Seconds);
            round++
        )
        {
            foreach (var side in sides)
                await side.SampleAsync(stopping);
        }
    }

    private Task<ProfiledLaunch> StartAsync(SuiteTest test, string trace, CancellationToken stopping) =>
        ProfiledLaunch.StartAsync(
            new TestRecord(test, Timeout + TimeSpan.FromSeconds(2 * Seconds)),
            Options,
            WarmUp,
            trace,
            stopping
        );
}

/// <summary>
/// A profile and the timings taken with it, or no profile and the result of the side whose test did not pass.
/// </summary>
internal sealed record ProfileRun(TestProfile? Profile, TestResult Result, bool OnBaseline = false);
