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

    /// <summary>A reader fills the same object for each row, so whoever keeps one must copy it.</summary>
    public Request? Request { get; init; }
}

public interface IRowSink
{
    void Add(in Row row);
}
