using System.Diagnostics.Tracing;
using Microsoft.Diagnostics.NETCore.Client;

namespace PerfCI.Pipeline;

/// <summary>Records a worker's stack samples, allocations and compiled code into a file, through EventPipe.</summary>
internal sealed class TraceSession : IAsyncDisposable
{
    public const string PrivateProvider = "Microsoft-Windows-DotNETRuntimePrivate";

    private const long Collections = 0x1;
    private const long Modules = 0x8;
    private const long CompiledMethods = 0x10;
    private const long SampledAllocations = 0x800_0000_0000;
    private const long InlineMaps = 0x4_0000;

    private static readonly EventPipeProvider[] Providers =
    [
        new("Microsoft-DotNETCore-SampleProfiler", EventLevel.Informational),
        new(
            "Microsoft-Windows-DotNETRuntime",
            EventLevel.Verbose,
            Collections | Modules | CompiledMethods | SampledAllocations
        ),
        new(PrivateProvider, EventLevel.Informational, InlineMaps),
        new(RegionEvents.Provider, EventLevel.Informational),
    ];

    private readonly EventPipeSession session;
    private readonly FileStream file;
    private readonly Task copying;

    private TraceSession(EventPipeSession session, FileStream file) =>
        (this.session, this.file, copying) = (session, file, session.EventStream.CopyToAsync(file));

    /// <summary>
    /// What a worker must be started with: diagnostics on, and the JIT keeping track of what it inlines.
    /// </summary>
    public static IReadOnlyDictionary<string, string?> Variables { get; } =
        new Dictionary<string, string?>
        {
            ["DOTNET_EnableDiagnostics"] = "1",
            ["DOTNET_EnableDiagnostics_IPC"] = "1",
            ["DOTNET_RichDebugInfo"] = "1",
        };

    /// <summary>Start before the warm-up, as the JIT tells what it inlined only while it compiles.</summary>
    public static async Task<TraceSession> StartAsync(int processId, string path, CancellationToken stopping)
    {
        try
        {
            var session = await new DiagnosticsClient(processId).StartEventPipeSessionAsync(
                Providers,
                requestRundown: true,
                token: stopping
            );
            return new(session, File.Create(path));
        }
        catch (Exception error) when (error is DiagnosticsClientException or TimeoutException or IOException)
        {
            throw new PerfCIException(
                "The profiler cannot attach to the test's process: "
                    + $"{error.Message} It needs a writable temporary folder with a short path.",
                error
            );
        }
    }

    /// <summary>Ends the trace with the names of all loaded code. The worker must still be alive.</summary>
    public async Task FinishAsync(CancellationToken stopping)
    {
        try
        {
            await session.StopAsync(stopping);
            await copying.WaitAsync(stopping);
            await file.DisposeAsync();
        }
        catch (Exception error) when (error is DiagnosticsClientException or TimeoutException or IOException)
        {
            throw new PerfCIException($"The profile could not be finished: {error.Message}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        session.Dispose();
        await copying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await file.DisposeAsync();
    }
}
