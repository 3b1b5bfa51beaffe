namespace PerfCI.Core;

/// <summary>How one measure of one test stands to its baseline. Changes are fractions: 1.3 is +130%.</summary>
public sealed record MeasureVerdict(Measure Measure, Ruling Ruling)
{
    /// <summary>Null where the results do not give it.</summary>
    public double? Value { get; init; }

    public double? Baseline { get; init; }

    /// <summary>The rise of the value, whichever direction is better. A rise from zero has none.</summary>
    public double? Change { get; init; }

    public Interval? ChangeInterval { get; init; }

    /// <summary>The plain difference from the previous build.</summary>
    public double? ChangeFromPrevious { get; init; }

    /// <summary>The usual noise between builds or pairs of processes: one standard deviation.</summary>
    public double? Noise { get; init; }

    /// <summary>The size of the smallest change that would have been called worse.</summary>
    public double? DetectableChange { get; init; }

    /// <summary>How many builds, or pairs of processes, the ruling rests on.</summary>
    public int Evidence { get; init; }

    /// <summary>Whether the evidence is pairs of processes.</summary>
    public bool Paired { get; init; }

    /// <summary>A slow change for the worse over many builds, where one was found.</summary>
    public double? Drift { get; init; }

    /// <summary>The commit of the last build before a change that earlier builds have failed for too.</summary>
    public string? GoodCommit { get; init; }

    /// <summary>Whether the test's rule counts this measure. Others are only shown. Evidence leaves it unset.</summary>
    public bool Judged { get; init; }

    /// <summary>Whether its getting worse fails the build. Evidence leaves it unset.</summary>
    public bool Blocks { get; init; }

    public bool Moved => Ruling is Ruling.Worse or Ruling.Better;

    public bool Regressed => Judged && Ruling == Ruling.Worse;
}

public enum Ruling
{
    Same,
    Worse,
    Better,
    Inconclusive,
    New,
}

public sealed record Interval(double Low, double High);
