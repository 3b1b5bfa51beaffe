namespace PerfCI.Core;

/// <summary>How one test did in one build.</summary>
public sealed record StoredValue(Build Build, TestStatus Status, Standing Standing, SampleSummary Summary)
{
    /// <summary>Each of its measures.</summary>
    public IReadOnlyList<StoredFigure> Figures { get; init; } = [];
}

/// <summary>A measure of a stored test, with what the gate said of it.</summary>
public sealed record StoredFigure(Figure Figure, Standing Standing);

/// <summary>
/// How many tests a build has, how many of them were failed or invalid, and how many the gate held against it.
/// </summary>
public readonly record struct BuildTally(int Tests, int Broken, int Regressed)
{
    public BuildTally With(TestStatus status, Standing standing) =>
        new(
            Tests + 1,
            Broken + (status is TestStatus.Failed or TestStatus.Invalid ? 1 : 0),
            Regressed + ((standing & (Standing.Slower | Standing.Heavier | Standing.Worse)) != 0 ? 1 : 0)
        );
}
