namespace PerfCI.Analysis;

/// <summary>
/// Says how many samples one test takes, and in how many processes. The first launch finds how many it needs for its
/// share of the margin and the others take as many, so that no process outweighs another.
/// </summary>
public sealed class StoppingRule(SamplingPlan plan, TimeProvider clock)
{
    // Enough to meet twice what happens in every twentieth call, in less time than a warm-up of such calls takes.
    private const int CallsForRareEvents = 40;
    private static readonly TimeSpan TimeForRareEvents = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, List<double>> regions = [];
    private int launches,
        inLaunch,
        inFirstLaunch;
    private long? lastTick;
    private TimeSpan spent;
    private Exposure? exposure;

    /// <summary>How many calls the percentiles that are to be judged need.</summary>
    public double CallsForTails { get; init; }

    public int Samples { get; private set; }

    /// <summary>That of the least certain region.</summary>
    public double Margin => regions.Keys.Select(MarginOf).DefaultIfEmpty(double.PositiveInfinity).Max();

    public bool WantsLaunch => plan.Cold ? Samples < plan.MaxSamples && NeedsMore(shares: 1) : launches < plan.Launches;

    public bool WantsSample =>
        inLaunch < MostInLaunch
        && (plan.Cold || plan.Fixed || (launches > 1 ? inLaunch < inFirstLaunch : NeedsMore(plan.Launches)));

    /// <summary>The most samples are dealt out evenly, and the first launches get what is left over.</summary>
    private int MostInLaunch => (int)(((long)plan.MaxSamples - launches + plan.Launches) / plan.Launches);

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

    /// <param name="sample">Each region's seconds per call.</param>
    /// <param name="sofar">Of all samples with this one. Without it, their times alone decide.</param>
    public void Add(IEnumerable<(string? Label, double Seconds)> sample, Exposure? sofar = null)
    {
        exposure = sofar;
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
            : plan is { Cold: false, Launches: > 1 } && spent < plan.TimeLimit ? SamplingLimit.Launches
            : SamplingLimit.TimeLimit;
        return margin <= plan.Margin ? null : new(margin, seconds.Count, plan.Margin, limit);
    }

    private double MarginOf(string label) => MarginOfError.Of(regions[label], plan.Confidence);

    private bool NeedsMore(int shares)
    {
        if (Samples * shares < plan.MinSamples)
            return true;
        if (spent * shares >= plan.TimeLimit)
            return false;

        var margin = plan.Margin * Math.Sqrt(shares);
        if (Margin > margin)
            return true;
        if (exposure is not { } seen)
            return false;
        var unsure = seen.Calls * shares < CallsForRareEvents || seen.AmountError > margin / 2;
        return seen.Calls * shares < CallsForTails
            || (unsure && plan.AwaitsRareCalls && spent * shares < TimeForRareEvents);
    }
}

/// <summary>What the samples so far have met of the calls that are unlike the rest.</summary>
/// <param name="Calls">In the region that has had the fewest.</param>
/// <param name="AmountError">The largest standard error of bytes or of a count, as a fraction.</param>
public sealed record Exposure(double Calls, double AmountError);
