using System.Diagnostics;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>One test in a worker that is being traced.</summary>
internal sealed class ProfiledLaunch : IAsyncDisposable
{
    private const double SampleSeconds = 0.002;

    private readonly TestLaunch launch;
    private readonly string tracePath;
    private TraceSession? session;
    private long peakMemoryBytes;

    private ProfiledLaunch(TestRecord record, TestLaunch launch, string tracePath) =>
        (Record, this.launch, this.tracePath) = (record, launch, tracePath);

    public TestRecord Record { get; }

    public bool Ready => launch.Ready;

    public double SampledSeconds { get; private set; }

    public static async Task<ProfiledLaunch> StartAsync(
        TestRecord record,
        RunOptions options,
        WarmUp warmUp,
        string tracePath,
        CancellationToken stopping
    )
    {
        var launch = await TestLaunch.StartAsync(
            record,
            new LaunchOptions { Run = options, Variables = new(TraceSession.Variables) },
            stopping
        );
        var profiled = new ProfiledLaunch(record, launch, tracePath);
        try
        {
            profiled.session = launch.Ready
                ? await TraceSession.StartAsync(launch.ProcessId, tracePath, stopping)
                : null;
            await launch.WarmUpAsync(warmUp, stopping);
            if (launch.CutShort)
                record.Warn(new WarmUpCutShort(warmUp.CompilingLimitSeconds));
            return profiled;
        }
        catch
        {
            await profiled.DisposeAsync();
            throw;
        }
    }

    public async Task TakeTurnAsync(double seconds, CancellationToken stopping)
    {
        var start = Stopwatch.GetTimestamp();
        await launch.ProfileAsync(seconds, stopping);
        SampledSeconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public async Task StopTracingAsync(CancellationToken stopping)
    {
        if (!Ready || session is null)
            return;
        using (var process = Process.GetProcessById(launch.ProcessId))
            peakMemoryBytes = Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        await session.FinishAsync(stopping);
    }

    public Task SampleAsync(CancellationToken stopping) =>
        launch.SampleAsync(launch.RepetitionsFor(SampleSeconds), stopping);

    public Task FinishAsync(CancellationToken stopping) => launch.FinishAsync(stopping);

    public ScaledTrace Read(string? label)
    {
        var all = Record.Results();
        var regions = all.Where(region => label is null || region.Name == Record.NameOf(label))
            .Select(region => region.Summary)
            .ToList();
        return regions.Count == 0
            ? throw new PerfCIException(
                $"{Record.Name} has no region <{label}>. It measures: "
                    + $"{string.Join(", ", all.Select(region => region.Name))}"
            )
            : new(
                TraceReader.Read(tracePath, label),
                regions.Sum(region => region.Median ?? 0),
                regions.Sum(region => region.AllocatedBytes ?? 0)
            )
            {
                PeakMemoryBytes = peakMemoryBytes,
            };
    }

    public async ValueTask DisposeAsync()
    {
        await launch.DisposeAsync();
        if (session is not null)
            await session.DisposeAsync();
    }
}
