using System.Buffers.Binary;
using Microsoft.Diagnostics.Tracing;
using Microsoft.Diagnostics.Tracing.Etlx;
using Microsoft.Diagnostics.Tracing.Parsers.Clr;

namespace PerfCI.Pipeline;

/// <summary>Turns the addresses on a sampled stack into frames, with the user's inlined methods put back.</summary>
internal sealed class CodeMap(TraceLog log)
{
    // The event's payload: runtime (2 bytes), method id, two code versions (8 each), part number, length (4 each), then
    // a part of the map.
    private const int InlineMapEvent = 189;
    private const int MethodIdAt = 2;
    private const int MapAt = 34;

    private readonly Dictionary<long, string> modules = log
        .Processes.SelectMany(process => process.LoadedModules)
        .OfType<TraceManagedModule>()
        .DistinctBy(module => module.ModuleID)
        .ToDictionary(module => module.ModuleID, module => module.FilePath);

    private readonly List<CompiledCode> compiled = [];
    private readonly Dictionary<long, CompiledCode> newest = [];
    private readonly Dictionary<(CodeAddressIndex, bool), Frame[]> known = [];

    /// <summary>Takes note of an event if it describes compiled code.</summary>
    public void Observe(TraceEvent traced)
    {
        if (traced is MethodLoadUnloadVerboseTraceData { OpcodeName: "LoadVerbose" } method)
        {
            var frame = FrameOf(
                $"{method.MethodNamespace}.{method.MethodName}",
                modules.GetValueOrDefault(method.ModuleID, "")
            );
            compiled.Add(newest[method.MethodID] = new(method.MethodStartAddress, method.MethodSize, frame));
        }
        else if (
            traced is
            { ProviderName: TraceSession.PrivateProvider, ID: (TraceEventID)InlineMapEvent, EventDataLength: > MapAt }
        )
        {
            var data = traced.EventData();
            newest
                .GetValueOrDefault(BinaryPrimitives.ReadInt64LittleEndian(data.AsSpan(MethodIdAt)))
                ?.MapBytes.AddRange(data.AsSpan(MapAt));
        }
    }

    /// <summary>Innermost first. Call it once every event has been observed.</summary>
    public List<Frame> FramesOf(CallStackIndex stack)
    {
        var frames = new List<Frame>();
        for (var leaf = true; stack != CallStackIndex.Invalid; stack = log.CallStacks.Caller(stack), leaf = false)
        {
            var place = (log.CallStacks.CodeAddressIndex(stack), leaf);
            if (!known.TryGetValue(place, out var found))
                known[place] = found = FramesAt(log.CodeAddresses[place.Item1], leaf);
            frames.AddRange(found);
        }

        return frames;
    }

    private Frame[] FramesAt(TraceCodeAddress place, bool leaf)
    {
        if (place.FullMethodName is not { Length: > 0 } name)
            return [];

        var host = FrameOf(name, place.ModuleFilePath);
        // A caller's address is that of the instruction after its call, which may belong to the next method.
        var address = leaf ? place.Address : place.Address - 1;
        if (compiled.FindLast(code => address - code.Start < (ulong)code.Size) is not { Map: { } map } code)
            return [host];

        var inlined = map.MethodsAt((uint)(address - code.Start))
            .Select(id => newest.GetValueOrDefault(id)?.Frame)
            .OfType<Frame>();
        return
        [
            .. inlined
                .Where(frame => frame.Owner != FrameOwner.Framework)
                .Select(frame => frame with { Inlined = true }),
            host,
        ];
    }

    private static Frame FrameOf(string name, string module) =>
        new(
            MethodNames.Readable(name),
            Path.GetFileNameWithoutExtension(module).ToUpperInvariant() switch
            {
                "PERFCI" or "PERFCI.WORKER" => FrameOwner.PerfCI,
                _ when name.StartsWith("PerfCI.Internal.", StringComparison.Ordinal) => FrameOwner.PerfCI,
                _ when module.Length == 0 || name.StartsWith("dynamicClass.", StringComparison.Ordinal) =>
                    FrameOwner.Framework,
                _ => module.Replace('\\', '/').Contains("/shared/Microsoft.", StringComparison.OrdinalIgnoreCase)
                    ? FrameOwner.Framework
                    : FrameOwner.User,
            }
        );

    private sealed record CompiledCode(ulong Start, int Size, Frame Frame)
    {
        public List<byte> MapBytes { get; } = [];

        public InlineMap? Map => field ??= InlineMap.Parse([.. MapBytes]);
    }
}
