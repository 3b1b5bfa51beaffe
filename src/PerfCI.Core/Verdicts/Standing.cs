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

    /// <summary>Of one measure: it failed its build. Of a test: one besides its time and bytes did.</summary>
    Worse = 16,
}
