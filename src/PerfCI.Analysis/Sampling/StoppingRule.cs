namespace PerfCI.Analysis;

/// <summary>
/// Says how many samples one test takes, and in how many processes. The first launch finds how many it needs for its
/// share of the margin and the others take as many, so that no process outweighs another.
/// </summary>
public sealed class StoppingRule(SamplingPlan plan, TimeProvider clock)
{
    private readonly Dictionary<string, List<double>> regions = [];
    private int launches,
        inLaunch,
        inFirstLaunch;
    private long? lastTick;
    private TimeSpan spent;

    public int Samples { get; private set; }

    /// <summary>That of the least certain region.</summary>
    public double Margin => regions.Keys.Select(MarginOf).DefaultIfEmpty(double.PositiveInfinity).Max();

    public bool WantsLaunch => plan.Cold ? NeedsMore(shares: 1) : launches < plan.Launches;

    public bool WantsSample =>
        plan.Cold ? inLaunch == 0
        : plan.Fixed ? inLaunch < (plan.MaxSamples - launches + plan.Launches) / plan.Launches
        : launches > 1 ? inLaunch < inFirstLaunch
        : NeedsMore(plan.Launches);

    /// <summary>
    /// Call it when a launch is ready for samples. The time limit counts from here, and for a cold test runs on between
    /// launches.
    /// </summary>
    public void BeginLaunch()
    {
        (launches, inLaunch) = (launches + 1, 0);
        if (!plan.Cold || lastTick is null)
            lastTick = clock.GetTimestamp();
    }

    public void Add(IEnumerable<(string? Label, double Seconds)> sample)
    {
        foreach (var region in sample)
        {
            regions.TryAdd(region.Label ?? "", []);
            regions[region.Label ?? ""].Add(region.Seconds);
        }

        var now = clock.GetTimestamp();
        (spent, lastTick) = (spent + clock.GetElapsedTime(lastTick ?? now, now), now);
        (Samples, inLaunch) = (Samples + 1, inLaunch + 1);
        if (launches == 1)
            inFirstLaunch = inLaunch;
    }

    /// <summary>A warning where a region's margin was asked for and not reached.</summary>
    public MarginNotReached? Doubt(string? label)
    {
        if (plan.Fixed || !regions.TryGetValue(label ?? "", out var seconds))
            return null;
        var margin = MarginOf(label ?? "");
        var limit =
            Samples >= plan.MaxSamples ? SamplingLimit.MaxSamples
            : plan is { Cold: false, Launches: > 1 } ? SamplingLimit.Launches
            : SamplingLimit.TimeLimit;
        return margin <= plan.Margin ? null : new(margin, seconds.Count, plan.Margin, limit);
    }

    private double MarginOf(string label) => MarginOfError.Of(regions[label], plan.Confidence);

    private bool NeedsMore(int shares) =>
        Samples < plan.MaxSamples / shares
        && (
            Samples * shares < plan.MinSamples
            || (spent * shares < plan.TimeLimit && Margin > plan.Margin * Math.Sqrt(shares))
        );
}
