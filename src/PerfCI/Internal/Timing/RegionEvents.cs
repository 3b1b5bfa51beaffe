using System.Diagnostics.Tracing;

namespace PerfCI.Internal;

/// <summary>
/// Marks the timed spans in a trace, so that a profile can leave out set-up. Only profiling touches it.
/// </summary>
[EventSource(Name = Provider)]
internal sealed class RegionEvents : EventSource
{
    public const string Provider = "PerfCI-Regions";
    public const int BeginsId = 1;
    public const int EndsId = 2;

    public static RegionEvents Log => field ??= new();

    [Event(BeginsId, Level = EventLevel.Informational)]
    public void Begins(string label) => WriteEvent(BeginsId, label);

    [Event(EndsId, Level = EventLevel.Informational)]
    public void Ends() => WriteEvent(EndsId);
}
