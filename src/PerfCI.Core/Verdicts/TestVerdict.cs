namespace PerfCI.Core;

/// <summary>The verdict on one test. Times are seconds per call, and changes are fractions: 1.3 is +130%.</summary>
public sealed record TestVerdict
{
    public required string Name { get; init; }

    /// <summary>Concerns time alone.</summary>
    public required Verdict Verdict { get; init; }

    /// <summary>Whether this test fails the build by being slower, allocating more or breaking a budget.</summary>
    public bool Blocks { get; init; }

    public double? BaselineSeconds { get; init; }

    /// <summary>The commit of the last build before a slowdown that earlier builds have failed for too.</summary>
    public string? GoodCommit { get; init; }

    public double? Seconds { get; init; }

    public double? Change { get; init; }

    public Interval? ChangeInterval { get; init; }

    /// <summary>The plain difference from the previous build.</summary>
    public double? ChangeFromPrevious { get; init; }

    /// <summary>The usual noise between builds or pairs of processes: one standard deviation.</summary>
    public double? Noise { get; init; }

    /// <summary>The smallest slowdown that would have been called slower.</summary>
    public double? DetectableChange { get; init; }

    /// <summary>How many builds, or pairs of processes, the verdict rests on.</summary>
    public int Evidence { get; init; }

    /// <summary>A slow rise over many builds, where one was found.</summary>
    public double? Drift { get; init; }

    public AllocationVerdict? AllocationVerdict { get; init; }

    public double? BaselineBytes { get; init; }

    public double? Bytes { get; init; }

    /// <summary>A sentence for each budget that the test is over.</summary>
    public IReadOnlyList<string> BrokenBudgets { get; init; } = [];

    /// <summary>The reason given where a slowdown was accepted.</summary>
    public string? Accepted { get; init; }

    /// <summary>Sentences that qualify the verdict, such as what an inconclusive test rules out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

public sealed record Interval(double Low, double High);

public enum Verdict
{
    Same,
    Slower,
    Faster,
    Inconclusive,
    New,
    Missing,
    Filtered,
    Invalid,
    Failed,
}

public enum AllocationVerdict
{
    Same,
    More,
    Less,
}
