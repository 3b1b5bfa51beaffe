namespace PerfCI.Analysis;

/// <summary>The measuring time of a paired comparison.</summary>
/// <param name="SecondsEach">What each test brings to a common pool. Pairs that a verdict needs may overdraw it.</param>
public sealed record PairBudget(double SecondsEach)
{
    /// <summary>A pool of this size holds a hundred pairs for each of three suspects, and so gets no overtime.</summary>
    private const double AmplePoolSeconds = 120;

    /// <summary>No pair starts that would end after this, whatever it is needed for.</summary>
    public double TotalSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>For how long the tests that look slower go on together, once the pool is empty.</summary>
    public double OvertimeSeconds { get; init; }

    /// <summary>The budget in which so many tests fit into the total.</summary>
    public PairBudget For(int tests) =>
        this with
        {
            SecondsEach = Math.Min(SecondsEach, TotalSeconds / Math.Max(1, tests)),
            OvertimeSeconds = Math.Clamp(AmplePoolSeconds - (SecondsEach * Math.Max(1, tests)), 0, OvertimeSeconds),
        };
}
