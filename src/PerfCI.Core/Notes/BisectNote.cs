namespace PerfCI.Core;

/// <summary>Notes of the search for the commit that slowed a test.</summary>
public abstract record BisectNote : Note
{
    public sealed record DoesNotBuild : BisectNote;

    public sealed record LacksTest : BisectNote;

    public sealed record LacksRegion : BisectNote;

    public sealed record TestFails(string? Reason) : BisectNote;

    /// <summary>The test has several results, and the user named none of them.</summary>
    public sealed record SeveralResults(IReadOnlyList<string> Names) : BisectNote;

    public sealed record TooUncertain : BisectNote;

    public sealed record CheckTooNoisy : BisectNote;

    /// <summary>The commit that the search led to is no slower than the one before it.</summary>
    public sealed record NoStep(string Commit) : BisectNote;

    /// <param name="Whole">The change between the ends.</param>
    public sealed record OnlyPart(double Whole) : BisectNote;
}
