namespace PerfCI.Core;

/// <summary>What the gate said of a stored result. It keeps a slowdown failing until it is fixed or accepted.</summary>
[Flags]
public enum Standing : byte
{
    /// <summary>Recorded as it was measured, without a verdict.</summary>
    None = 0,

    /// <summary>Brought in with many other builds, after the fact.</summary>
    Imported = 1,

    Judged = 2,

    /// <summary>It failed its build by taking longer.</summary>
    Slower = 4,

    /// <summary>It failed its build by allocating more.</summary>
    Heavier = 8,

    /// <summary>In the series of one measure: that measure failed its build.</summary>
    Worse = 16,
}
