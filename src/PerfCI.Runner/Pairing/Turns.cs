using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>The turns that one pair of processes has taken, for each region that both sides measure.</summary>
internal sealed class Turns
{
    private readonly Dictionary<string, (List<Measurement> Base, List<Measurement> Candidate)> regions = [];

    public int Rounds { get; private set; }

    public void Add(RegionReading[] baseline, RegionReading[] candidate, TestRecord record)
    {
        Rounds++;
        foreach (
            var (before, after) in baseline.Join(
                candidate,
                region => region.Label ?? "",
                region => region.Label ?? "",
                (before, after) => (before, after)
            )
        )
        {
            var name = record.NameOf(after.Label);
            regions.TryAdd(name, ([], []));
            regions[name].Base.Add(Row(before));
            regions[name].Candidate.Add(Row(after));
        }
    }

    /// <summary>
    /// It goes by the spread of the ratios and never by their level, so stopping on it favours no verdict.
    /// </summary>
    public bool AreSteady(Func<string, TestRule> ruleOf) =>
        Rounds >= PairingSettings.FewestRoundsToTrust
        && regions.All(region =>
            ruleOf(region.Key) is var rule
            && rule.Statistic == Statistic.Median
            && Pair.Uncertainty(region.Value.Base, region.Value.Candidate)
                <= rule.Threshold * PairingSettings.SteadyShare
        );

    public IEnumerable<(string Name, Pair Pair)> Pairs(Func<string, TestRule> ruleOf) =>
        regions.Select(region =>
            (region.Key, Pair.Of(region.Value.Base, region.Value.Candidate, ruleOf(region.Key).Statistic))
        );

    private static Measurement Row(RegionReading region) =>
        new() { MeasuredTime = region.Seconds, AllocatedBytes = region.Bytes };
}
