namespace PerfCI.Formats;

/// <summary>How the JMeter CSV is written.</summary>
public sealed record WriteOptions
{
    public ElapsedUnit Unit { get; init; }

    public Action<Note> Warn { get; init; } = _ => { };

    /// <summary>For results without any timestamp.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
