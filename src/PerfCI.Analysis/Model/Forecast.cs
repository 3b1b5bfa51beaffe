namespace PerfCI.Analysis;

/// <summary>What a test's history expects of its next build. All sizes are logarithms.</summary>
public sealed record Forecast
{
    public required Track Track { get; init; }

    public required Scale Scale { get; init; }

    /// <summary>How many builds it rests on.</summary>
    public required int Builds { get; init; }

    public required double Noise { get; init; }

    /// <summary>How strongly the test follows the other tests of its build.</summary>
    public required double Loading { get; init; }

    /// <summary>The largest rise that can be chance, once the machine's part is taken off.</summary>
    public required double OwnLimit { get; init; }

    /// <summary>The largest rise that can be chance, where the machine's part is not known.</summary>
    public required double PlainLimit { get; init; }

    /// <summary>The largest rise that can be rounding.</summary>
    public double Rounding => Scale.Rounding(Track.Level, Builds);
}
