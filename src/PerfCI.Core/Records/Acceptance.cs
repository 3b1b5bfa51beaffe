namespace PerfCI.Core;

/// <summary>A slowdown taken as intended. The test's baseline starts anew with the named build.</summary>
public sealed record Acceptance
{
    public required string Test { get; init; }

    /// <summary>The one measure whose baseline starts anew, or null for all of the test's.</summary>
    public string? Measure { get; init; }

    public required string Reason { get; init; }

    /// <summary>When the slowdown was accepted.</summary>
    public required DateTimeOffset Time { get; init; }

    public required string Testbed { get; init; }

    public required string Branch { get; init; }

    /// <summary>The time of the first build of the new baseline.</summary>
    public required DateTimeOffset Since { get; init; }

    public bool Covers(string test, Measure measure) => Test == test && (Measure ?? measure.Name) == measure.Name;
}
