using Microsoft.Diagnostics.Tracing;
using Microsoft.Diagnostics.Tracing.Etlx;
using Microsoft.Diagnostics.Tracing.EventPipe;
using Microsoft.Diagnostics.Tracing.Parsers.Clr;

namespace PerfCI.Pipeline;

/// <summary>Picks from a trace file what happened inside the measured regions.</summary>
internal sealed class TraceReader(string? label)
{
    private const double BytesBetweenAllocationSamples = 100 * 1024;

    private readonly List<List<Sampled>> ticks = [];
    private readonly Dictionary<string, double> allocated = [];
    private readonly Dictionary<string, double> allocatedByTicks = [];
    private readonly int[] collections = new int[3];
    private int? testThread;

    /// <summary>Without a label, every region counts.</summary>
    public static RecordedTrace Read(string path, string? label)
    {
        using var log = new TraceLog(TraceLog.CreateFromEventPipeDataFile(path));
        var (reader, code) = (new TraceReader(label), new CodeMap(log));
        foreach (var traced in log.Events)
        {
            code.Observe(traced);
            reader.Observe(traced);
        }

        var byTicks = reader.allocated.Count == 0 && reader.allocatedByTicks.Count > 0;
        return new(
            [.. reader.ticks.Select(tick => tick.ConvertAll(sample => sample.Resolve(code)))],
            byTicks ? reader.allocatedByTicks : reader.allocated,
            reader.collections
        )
        {
            AllocatedAtFixedSteps = byTicks,
        };
    }

    private void Observe(TraceEvent traced)
    {
        if (traced.ProviderName == RegionEvents.Provider)
            testThread =
                (int)traced.ID == RegionEvents.BeginsId && (label is null || label.Equals(traced.PayloadValue(0)))
                    ? traced.ThreadID
                    : null;
        if (testThread is null)
            return;

        switch (traced)
        {
            case ClrThreadSampleTraceData sample:
                // Every tick visits each thread once.
                if (ticks is not [.., var last] || last.Exists(earlier => earlier.Thread == sample.ThreadID))
                    ticks.Add([]);
                ticks[^1]
                    .Add(
                        new(
                            sample.ThreadID,
                            sample.CallStackIndex(),
                            sample.Type == ClrThreadSampleType.Managed,
                            sample.ThreadID == testThread
                        )
                    );
                break;
            case AllocationSampledTraceData { ObjectSize: > 0 } allocation:
                // Every byte has the same chance to be sampled, so an object stands for its size divided by its own
                // chance.
                var chance = -double.ExpM1(-allocation.ObjectSize / BytesBetweenAllocationSamples);
                allocated[allocation.TypeName] =
                    allocated.GetValueOrDefault(allocation.TypeName) + (allocation.ObjectSize / chance);
                break;
            case GCAllocationTickTraceData { TypeName.Length: > 0 } tick:
                // All that runtimes before .NET 10 tell: the type of the object that filled the last 100 kB or so.
                allocatedByTicks[tick.TypeName] =
                    allocatedByTicks.GetValueOrDefault(tick.TypeName) + tick.AllocationAmount64;
                break;
            case GCStartTraceData { Depth: >= 0 and <= 2 } collection:
                collections[collection.Depth]++;
                break;
        }
    }

    private sealed record Sampled(int Thread, CallStackIndex Stack, bool Running, bool OnTestThread)
    {
        public ThreadSample Resolve(CodeMap code) =>
            new([.. Enumerable.Reverse(code.FramesOf(Stack))], Running, OnTestThread);
    }
}
