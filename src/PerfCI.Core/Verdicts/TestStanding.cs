namespace PerfCI.Core;

/// <summary>What the history keeps of the verdict on one test.</summary>
/// <param name="Overall">Of the test as a whole.</param>
public readonly record struct TestStanding(Standing Overall)
{
    /// <summary>Of each measure that was judged, by its name.</summary>
    public IReadOnlyDictionary<string, Standing>? Measures { get; init; }
}
