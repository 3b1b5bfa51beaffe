namespace PerfCI.Analysis;

/// <summary>The pairs measured so far for one result, and the verdict that they support.</summary>
public sealed class PairedEvidence(string name, double threshold)
{
    /// <summary>Less growth than one more field in one object is the runtime's own bookkeeping.</summary>
    private const double FewestBytes = 7.5;

    private readonly List<Pair> pairs = [];
    private readonly List<double> baseSeconds = [];
    private readonly List<double> logRatios = [];
    private readonly List<double> addedBytes = [];

    public string Name => name;

    public int Count => pairs.Count;

    /// <summary>
    /// Roughly the chance that the change reaches the threshold. A speed-up counts half, as it fails no build.
    /// </summary>
    public double Suspicion
    {
        get
        {
            var mean = TrimmedMean.Of(logRatios);
            var beyond = Math.Abs(mean.Value) - LogThreshold;
            var chance = beyond > 0 ? 1 - mean.ChanceOfErring(beyond) : mean.ChanceOfErring(-beyond);
            return SeemsToAllocateMore ? 1
                : mean.Value > 0 ? chance
                : chance / 2;
        }
    }

    private double BaseSeconds => Statistic.Median.Of([.. baseSeconds]);

    private double BaseBytes => Median(pairs.Select(pair => pair.BaseBytes).OfType<double>());

    private double LogThreshold => Math.Log(1 + Math.Max(threshold, Pair.ShortestSeconds / BaseSeconds));

    private double ByteThreshold => Math.Max(FewestBytes, threshold * BaseBytes);

    private bool SeemsToAllocateMore => addedBytes.Count > 0 && TrimmedMean.Of(addedBytes).Value >= ByteThreshold;

    public void Add(Pair pair)
    {
        pairs.Add(pair);
        baseSeconds.Add(pair.BaseSeconds);
        baseSeconds.Sort();
        logRatios.Add(pair.LogRatio);
        if (pair.Bytes - pair.BaseBytes is { } added)
            addedBytes.Add(added);
    }

    /// <summary>Whether more pairs would be wasted.</summary>
    public bool IsClear(int comparisons) =>
        Time(comparisons, last: false) != Shift.Unclear
        && (!SeemsToAllocateMore || Allocation(comparisons, last: false) == Shift.Up);

    /// <summary>
    /// Whether every pair shows a change, but they are too few to prove it. A slow test must not get away with a
    /// doubling for lack of time.
    /// </summary>
    public bool AwaitsProof(int comparisons) =>
        (Unanimous(logRatios, LogThreshold) && Count < new SequentialTest(comparisons).FewestToConvict)
        || (
            SeemsToAllocateMore
            && Unanimous(addedBytes, ByteThreshold)
            && Count < AllocationTest(comparisons).FewestToConvict
        );

    /// <summary>
    /// The verdict when measuring has ended. It says nothing yet of budgets, acceptances or whether the build fails.
    /// </summary>
    public TestVerdict Conclude(int comparisons)
    {
        var test = new SequentialTest(comparisons);
        var mean = TrimmedMean.Of(logRatios);
        var shift = Time(comparisons, last: true);
        var interval = Count < 3 ? null : IntervalOf(mean.Value, mean.Reach(0.025));
        var verdict = new TestVerdict
        {
            Name = name,
            Verdict = shift switch
            {
                Shift.Up => Verdict.Slower,
                Shift.Down => Verdict.Faster,
                Shift.None => Verdict.Same,
                _ => Verdict.Inconclusive,
            },
            BaselineSeconds = BaseSeconds,
            Seconds = BaseSeconds * Math.Exp(mean.Value),
            Change = double.ExpM1(mean.Value),
            ChangeInterval = interval,
            Noise = Count < 3 ? null : mean.StandardError * Math.Sqrt(Count),
            DetectableChange =
                Count < test.FewestToConvict
                    ? null
                    : double.ExpM1(Math.Max(LogThreshold, mean.Reach(test.LastLookRisk))),
            Evidence = Count,
            Notes = shift == Shift.Unclear ? [Doubt(interval)] : [],
        };
        return addedBytes.Count == 0 ? verdict : WithAllocation(verdict, Allocation(comparisons, last: true));
    }

    private static Interval IntervalOf(double logRatio, double reach) =>
        new(double.ExpM1(logRatio - reach), double.ExpM1(logRatio + reach));

    private static SequentialTest AllocationTest(int comparisons) => new(comparisons, SequentialTest.AllocationRisk);

    private static bool Unanimous(List<double> differences, double least) =>
        differences.TrueForAll(difference => difference >= least)
        || differences.TrueForAll(difference => difference <= -least);

    private static double Median(IEnumerable<double> values) => Statistic.Median.Of([.. values.Order()]);

    private Shift Time(int comparisons, bool last) =>
        new SequentialTest(comparisons).Decide(logRatios, LogThreshold, last);

    private Shift Allocation(int comparisons, bool last) =>
        AllocationTest(comparisons).Decide(addedBytes, ByteThreshold, last);

    private TestVerdict WithAllocation(TestVerdict verdict, Shift shift) =>
        verdict with
        {
            BaselineBytes = BaseBytes,
            Bytes = Median(pairs.Select(pair => pair.Bytes).OfType<double>()),
            // A saving blocks nothing, so it gets no extra pairs to prove it.
            AllocationVerdict =
                shift == Shift.Up ? AllocationVerdict.More
                : shift == Shift.Down || addedBytes.Max() <= -ByteThreshold ? AllocationVerdict.Less
                : AllocationVerdict.Same,
            Notes =
                shift == Shift.Unclear && SeemsToAllocateMore
                    ?
                    [
                        .. verdict.Notes,
                        "Some launches allocate more than the base's, but they do not agree. Bytes can depend on what the JIT did.",
                    ]
                    : verdict.Notes,
        };

    private string Doubt(Interval? interval)
    {
        var measured = $"{Units.Count(Count, "pair")} of processes";
        var finding = interval switch
        {
            null => $"Nothing can be ruled out after {measured}.",
            { High: <= 0 } =>
                $"A slowdown is ruled out after {measured}, but not a speed-up of {Units.Percent(interval.Low)}.",
            { Low: > 0 } =>
                $"It looks slower, but {measured} do not prove a change that matters. A slowdown above {Units.Percent(interval.High)} is ruled out.",
            _ => $"A slowdown above {Units.Percent(interval.High)} is ruled out after {measured}.",
        };
        return $"{finding} A larger --time-budget would tell more.";
    }
}
