namespace PerfCI.Analysis;

/// <summary>
/// One measure of one result, over the pairs so far. Each pair gives one difference: the logarithm of a ratio for a
/// time, and a plain difference for an amount such as bytes, which may start from zero.
/// </summary>
/// <param name="measure">What is compared.</param>
/// <param name="threshold">The smallest change that matters, as a fraction.</param>
/// <param name="floor">The smallest that matters in the measure's unit.</param>
internal sealed class PairedMeasure(Measure measure, double threshold, double floor)
{
    private readonly List<double> differences = [];
    private readonly List<double> sortedBases = [];
    private double baseTotal;
    private double candidateTotal;
    private double calls;
    private double typicalBase;

    public Measure Measure => measure;

    public bool IsTime { get; } = measure.Unit == Unit.Seconds;

    public int Count => differences.Count;

    public IReadOnlyList<double> Differences => differences;

    public bool BaseHasIt { get; private set; }

    public bool CandidateHasIt { get; private set; }

    /// <summary>The difference that a typical pair shows. It is what verdicts rest on.</summary>
    public TrimmedMean Estimate { get; private set; }

    /// <summary>The difference of all pairs' calls taken together. It also holds what few pairs have met.</summary>
    public double Pooled => Difference(baseTotal / calls, candidateTotal / calls);

    /// <summary>How far one pair's difference scatters.</summary>
    public double Noise => Estimate.StandardError * Math.Sqrt(Count);

    /// <summary>The smallest difference that matters.</summary>
    public double Least => DifferenceOf(threshold);

    /// <summary>
    /// Roughly the chance that the change reaches the threshold. A fall counts half, as it fails no build.
    /// </summary>
    public double Suspicion
    {
        get
        {
            var beyond = Math.Abs(Estimate.Value) - Least;
            var chance = beyond > 0 ? 1 - Estimate.ChanceOfErring(beyond) : Estimate.ChanceOfErring(-beyond);
            return Estimate.Value > 0 ? chance : chance / 2;
        }
    }

    /// <summary>Whether the latest pair showed under half of what all pairs together show.</summary>
    public bool LatestMissed => differences[^1] / Pooled < 0.5;

    public void Add(Contrast contrast, double callsInPair)
    {
        var (before, after) = (contrast.Base ?? 0, contrast.Candidate ?? 0);
        BaseHasIt |= contrast.Base is not null;
        CandidateHasIt |= contrast.Candidate is not null;
        differences.Add(Difference(before, after));
        baseTotal += before * callsInPair;
        candidateTotal += after * callsInPair;
        calls += callsInPair;

        var place = sortedBases.BinarySearch(before);
        sortedBases.Insert(place < 0 ? ~place : place, before);
        var median = (sortedBases[(Count - 1) / 2] + sortedBases[Count / 2]) / 2;
        typicalBase = IsTime ? Math.Max(median, Contrast.ShortestSeconds) : baseTotal / calls;

        // In any other measure, what lies far off can be a cost that only some pairs meet.
        Estimate = measure == Measure.Median ? TrimmedMean.OfMiddleLevel(differences) : TrimmedMean.Of(differences);
    }

    /// <summary>The difference that a change of this fraction makes, and at least the smallest that matters.</summary>
    public double DifferenceOf(double change)
    {
        var size = Math.Max(floor, Math.Max(change, threshold) * typicalBase);
        return IsTime ? double.LogP1(size / typicalBase) : size;
    }

    public bool AllRose() => differences.Min() >= Least;

    public bool AllFell() => differences.Max() <= -Least;

    public Shift Decide(SequentialTest test, bool last) => test.Decide(differences, Estimate, Least, last);

    /// <summary>A time as a typical pair shows it, with its interval.</summary>
    public MeasureVerdict Typical(Ruling ruling, SequentialTest test)
    {
        var (logRatio, reach) = (Estimate.Value, Estimate.Reach(SequentialTest.IntervalRisk));
        var hasInterval = Count >= SequentialTest.FewestForInterval;
        return new(measure, ruling)
        {
            Baseline = typicalBase,
            Value = typicalBase * Math.Exp(logRatio),
            Change = double.ExpM1(logRatio),
            ChangeInterval = hasInterval ? new(double.ExpM1(logRatio - reach), double.ExpM1(logRatio + reach)) : null,
            Noise = hasInterval ? Noise : null,
            DetectableChange =
                Count < test.FewestToConvict ? null : double.ExpM1(Math.Max(Least, Estimate.Reach(test.LastLookRisk))),
            Evidence = Count,
            Paired = true,
        };
    }

    /// <summary>Each side's total over its calls.</summary>
    public MeasureVerdict Total(Ruling ruling)
    {
        var (before, after) = (measure.Unit.Round(baseTotal / calls), measure.Unit.Round(candidateTotal / calls));
        if (ruling == Ruling.New)
            return new(measure, ruling) { Value = after };
        return new(measure, ruling)
        {
            Baseline = before,
            Value = after,
            Change = Scale.Change(before, after),
            Evidence = Count,
            Paired = true,
        };
    }

    private double Difference(double before, double after) =>
        IsTime ? Contrast.LogRatio(before, after) : after - before;
}
