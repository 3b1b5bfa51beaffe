namespace PerfCI.Formats;

/// <summary>One measurement of a named test, on its way from a reader or to a writer.</summary>
public readonly record struct Row(string Name, Measurement Measurement)
{
    /// <summary>Why the row did not pass, where known.</summary>
    public string? Reason { get; init; }

    /// <summary>
    /// Whether an incomplete row means that its test could not be measured, and not that it was filtered out.
    /// </summary>
    public bool Invalid { get; init; }

    /// <summary>
    /// Set for the rows of a load test. A reader fills the same object for each row, so whoever keeps one must copy it.
    /// </summary>
    public Request? Request { get; init; }

    /// <summary>What tells its test from others of the same name.</summary>
    public Traits? Traits { get; init; }

    /// <summary>How many measurements it stands for. Its time is their average.</summary>
    public long Count => Request?.Count ?? 1;

    /// <summary>How many of them failed.</summary>
    public long Failures =>
        Request is { Count: > 1 } sum ? sum.Errors
        : Measurement.Failed ? 1
        : 0;
}

public interface IRowSink
{
    void Add(in Row row);
}
