namespace PerfCI.Core;

/// <summary>What a run is doing now, for display.</summary>
/// <param name="Subject">The test, or what is being built.</param>
/// <param name="Step">A few words, such as "building", "warming up" or "12 samples, ±6%".</param>
public sealed record RunProgress(string Subject, string Step)
{
    /// <summary>How many tests have ended, of <see cref="Total"/>.</summary>
    public int Done { get; init; }

    public int Total { get; init; }

    /// <summary>How long the measuring may still take, where that is bounded.</summary>
    public TimeSpan? MostLeft { get; init; }

    /// <summary>Whether this step is worth a line of its own in a log, as a test's end is.</summary>
    public bool Milestone { get; init; }
}
