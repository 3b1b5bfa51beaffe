namespace PerfCI.Internal;

/// <summary>
/// What has been measured under one label since the last reading. A span is one stretch between two readings of the
/// clock.
/// </summary>
internal sealed class Region(string? label)
{
    public string? Label => label;

    /// <summary>How often the code is repeated within one span.</summary>
    public long Turns { get; set; } = 1;

    public int Spans { get; private set; }

    public long Ticks { get; private set; }

    public long Bytes { get; private set; }

    /// <summary>What one turn took at the last reading, overhead included.</summary>
    public double SecondsPerTurn { get; set; }

    /// <summary>How many readings in a row were too short for the clock.</summary>
    public int ShortReadings { get; set; }

    public void Add(long ticks, long bytes) => (Spans, Ticks, Bytes) = (Spans + 1, Ticks + ticks, Bytes + bytes);

    public void Clear() => (Spans, Ticks, Bytes) = (0, 0, 0);
}
