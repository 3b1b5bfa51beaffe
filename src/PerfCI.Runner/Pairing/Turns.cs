using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>The turns that one pair of processes has taken, for each region that both sides measure.</summary>
internal sealed class Turns(TestRecord record, Func<string, TestRule> ruleOf)
{
    // Nothing is removed, so it stays in the order of appearance.
    private readonly Dictionary<string, Region> regions = [];

    // It takes sorting all rounds, and is asked for between timed turns.
    private double? uncertainty;

    public int Rounds { get; private set; }

    /// <summary>Of the side and the region that have had the fewest.</summary>
    public double Calls => regions.Values.Select(region => region.Calls).DefaultIfEmpty().Min();

    /// <summary>Whether every percentile that is judged has the calls that it needs, or can have none.</summary>
    public bool ReachTails =>
        regions.Values.All(region => region.SingleCalls == 0 || region.SingleCalls >= region.Tails.WantedCalls);

    /// <summary>
    /// It goes by the spread of the ratios and never by their level, so stopping on it favours no verdict.
    /// </summary>
    public bool AreSteady =>
        Rounds >= PairingSettings.FewestRoundsToTrust
        && !regions.Values.Any(TakesAllTurns)
        && Uncertainty <= PairingSettings.SteadyShare;

    /// <summary>How far more turns could still move a median's ratio, as a part of its threshold.</summary>
    public double Uncertainty =>
        uncertainty ??= regions
            .Values.Select(region =>
                Contrast.Uncertainty(region.Base.Times, region.Candidate.Times) / region.Rule.Threshold
            )
            .DefaultIfEmpty()
            .Max();

    public IEnumerable<(string Name, Pair Pair)> Pairs =>
        regions.Select(region => (region.Key, new Pair([.. ContrastsOf(region.Value)], region.Value.Calls)));

    /// <summary>A note for each region whose percentiles this pair could not reach.</summary>
    public IEnumerable<(string? Label, Note Doubt)> Doubts =>
        regions.Values.SelectMany(
            region => region.Tails.Doubts(region.SingleCalls),
            (region, doubt) => (region.Label, doubt)
        );

    public void Add(RegionReading[] baseline, RegionReading[] candidate)
    {
        Rounds++;
        uncertainty = null;
        var baseByLabel = baseline.ToDictionary(region => region.Label ?? "");
        foreach (var after in candidate)
        {
            if (!baseByLabel.TryGetValue(after.Label ?? "", out var before))
                continue;
            var name = record.NameOf(after.Label);
            if (!regions.TryGetValue(name, out var region))
                region = regions[name] = new(after.Label, ruleOf(name));
            region.Base.Add(before);
            region.Candidate.Add(after);
        }
    }

    // Only the medians' ratio can be steady after a few turns. Any other time that is asked for takes all it can get.
    private static bool TakesAllTurns(Region region)
    {
        var asked = (region.Rule.Judge ?? [region.Rule.Statistic.ToString()]).Select(Measure.Named);
        return asked.Any(measure => measure?.Unit == Unit.Seconds && measure != Measure.Median);
    }

    private static IEnumerable<Contrast> ContrastsOf(Region region)
    {
        var (before, after) = (region.Base.Figures(), region.Candidate.Figures());
        var statistics = region
            .Rule.Named.Select(Statistic.Parse)
            .OfType<Statistic>()
            .Append(Statistic.Mean)
            .Distinct();
        foreach (var statistic in statistics)
        {
            if (statistic == Statistic.Median)
                yield return Contrast.OfMedians(region.Base.Times, region.Candidate.Times);
            else if ((region.Base.Of(statistic), region.Candidate.Of(statistic)) is ({ } was, { } now))
                yield return new(statistic.Measure, was, now);
        }

        var others = after
            .Concat(before)
            .Select(figure => figure.Measure)
            .Distinct()
            .Where(measure => !measure.IsCallTime);
        foreach (var measure in others)
        {
            var contrast = new Contrast(measure, ValueOf(before, measure), ValueOf(after, measure));
            if (measure.Unit == Unit.Count || contrast is { Base: not null, Candidate: not null })
                yield return contrast;
        }
    }

    private static double? ValueOf(List<Figure> figures, Measure measure) =>
        figures.Find(figure => figure.Measure == measure)?.Value;

    private sealed record Region(string? Label, TestRule Rule)
    {
        public Totals Base { get; } = new();

        public Totals Candidate { get; } = new();

        public Tails Tails { get; } = new(Rule);

        public double Calls => Math.Min(Base.Calls, Candidate.Calls);

        public long SingleCalls => Math.Min(Base.SingleCalls.Count, Candidate.SingleCalls.Count);
    }
}
