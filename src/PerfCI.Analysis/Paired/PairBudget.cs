namespace PerfCI.Analysis;

/// <summary>The measuring time of a paired comparison.</summary>
/// <param name="SecondsEach">What each test brings to a common pool. Pairs that a verdict needs may overdraw it.</param>
public sealed record PairBudget(double SecondsEach)
{
    /// <summary>A pool of this size holds a hundred pairs for each of three suspects, and so gets no overtime.</summary>
    private const double AmplePoolSeconds = 160;

    /// <summary>A test that is measured alone takes about one second, and seldom more than this.</summary>
    private const double AloneSeconds = 2;

    /// <summary>No pair starts that would end after this, whatever it is needed for.</summary>
    public double TotalSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>For how long the tests that look slower go on together, once the pool is empty.</summary>
    public double OvertimeSeconds { get; init; }

    /// <summary>The budget in which so many tests fit into the total.</summary>
    /// <param name="tests">Those that both sides have.</param>
    /// <param name="added">Those that the base lacks, for which time is left over.</param>
    public PairBudget For(int tests, int added = 0)
    {
        var fairShare = TotalSeconds / Math.Max(1, tests + added);
        var total = TotalSeconds - (added * Math.Min(AloneSeconds, fairShare));
        return this with
        {
            TotalSeconds = total,
            SecondsEach = Math.Min(SecondsEach, total / Math.Max(1, tests)),
            OvertimeSeconds = Math.Clamp(AmplePoolSeconds - (SecondsEach * Math.Max(1, tests)), 0, OvertimeSeconds),
        };
    }
}
