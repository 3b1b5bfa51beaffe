namespace PerfCI.Core;

/// <summary>How much worse a committed acceptance lets a measure get: by a change, or up to a value.</summary>
/// <param name="Measure">Its name.</param>
public sealed record Allowance(string Measure)
{
    /// <summary>The size of the change for the worse, as a fraction.</summary>
    public double? Change { get; init; }

    /// <summary>The worst value, in the measure's unit.</summary>
    public double? Limit { get; init; }
}
