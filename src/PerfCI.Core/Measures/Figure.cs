namespace PerfCI.Core;

/// <summary>A measure's value for one test in one build.</summary>
public sealed record Figure(Measure Measure, double Value)
{
    /// <summary>The standard error as a fraction of the value, or 0 where it is not known.</summary>
    public double Error { get; init; }

    /// <summary>For a share, how many samples it is a share of. Otherwise 0.</summary>
    public long Count { get; init; }
}
