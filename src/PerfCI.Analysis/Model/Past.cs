namespace PerfCI.Analysis;

/// <summary>What a track does with a build.</summary>
public enum Role : byte
{
    /// <summary>It counts, however slow it is.</summary>
    Counts,

    /// <summary>It was never judged, and is held out of the level if it is too slow.</summary>
    Unjudged,

    /// <summary>It failed, and is held out of the level.</summary>
    Failed,

    /// <summary>It was accepted, and the level starts anew with it.</summary>
    Accepted,
}

/// <summary>One test's figures, oldest first, with NaN where a build has none.</summary>
public sealed record Past(double[] Figures, Role[] Roles, Scale Scale)
{
    /// <summary>Stands in for the gauge's limit with one build.</summary>
    public double? FirstLimit { get; init; }
}
