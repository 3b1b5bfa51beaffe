namespace PerfCI.Core;

/// <summary>Where one test's time and memory go. Times are seconds per call of the test.</summary>
public sealed record TestProfile
{
    public required string Test { get; init; }

    public required IReadOnlyList<ProfiledPath> Stacks { get; init; }

    /// <summary>By self time; against a baseline, the edited ones first and then by the time gained.</summary>
    public required IReadOnlyList<ProfiledMethod> Methods { get; init; }

    public IReadOnlyList<AllocatedType> Allocations { get; init; } = [];

    /// <summary>Garbage collections of generations 0, 1 and 2 while profiling.</summary>
    public IReadOnlyList<int> Collections { get; init; } = [];

    public long PeakMemoryBytes { get; init; }

    /// <summary>The git ref that was profiled as the other side, if any.</summary>
    public string? Against { get; init; }

    /// <summary>How to read the profile, such as where inlining hides a method.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];
}

/// <summary>The time spent with exactly these frames on the stack, outermost first.</summary>
public sealed record ProfiledPath(IReadOnlyList<string> Frames, double Seconds);

/// <summary>A method's time, with its callers by weight, and the self time that it gained over the baseline.</summary>
public sealed record ProfiledMethod(
    string Name,
    double SelfSeconds,
    double TotalSeconds,
    IReadOnlyList<string> Callers,
    double? GainedSeconds = null
)
{
    /// <summary>In one call of the test. Known for the methods that were built from the suite's projects.</summary>
    public long? Calls { get; init; }

    /// <summary>The same on the other side.</summary>
    public long? BaseCalls { get; init; }

    /// <summary>Whether its code differs from the other side's.</summary>
    public bool Edited { get; init; }
}

/// <summary>Bytes per call of the test.</summary>
public sealed record AllocatedType(string Name, double Bytes);
