namespace PerfCI.Runner.Tests;

/// <summary>Pinning asks a worker for the JIT's time only outside Linux.</summary>
public class CompilingTimeTests
{
    [Fact]
    public async Task A_worker_tells_what_the_JIT_did_in_the_background_and_serves_on()
    {
        var test = Assert.Single((await SampleSuite.SelectAsync("Jealous/First")).Entries);
        await using var launch = await TestLaunch.StartAsync(new(test, TimeSpan.FromMinutes(5)), new(), default);

        var before = await launch.CompilingSecondsAsync(default);
        await launch.WarmUpAsync(new(3, 60) { CompilingLimitSeconds = 60, QuietSeconds = 0.1 }, default);
        var after = await launch.CompilingSecondsAsync(default);

        Assert.True(after > before, $"{before} s, then {after} s");
        Assert.NotNull(await launch.SampleAsync(1, default));
    }
}
