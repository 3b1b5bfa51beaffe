namespace PerfCI.Analysis;

/// <summary>The pairs measured so far for one result, and what they show.</summary>
public sealed class PairedEvidence(string name, TestRule rule)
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

    private double LogThreshold => Math.Log(1 + Math.Max(rule.Threshold, Pair.ShortestSeconds / BaseSeconds));

    private double ByteThreshold => Math.Max(FewestBytes, rule.Threshold * BaseBytes);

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

    /// <summary>What the pairs show when measuring has ended.</summary>
    /// <param name="result">The candidate's.</param>
    /// <param name="comparisons">How many results of the suite are being compared.</param>
    public TestEvidence Conclude(TestResult result, int comparisons)
    {
        var time = TimeVerdict(comparisons);
        var evidence = new TestEvidence(name, result)
        {
            Measures = [time],
            Notes =
                time.Ruling == Ruling.Inconclusive
                    ? [new PairedNote.Unsettled(time.Measure, time.ChangeInterval, Count)]
                    : [],
        };
        return addedBytes.Count == 0 ? evidence : WithAllocation(evidence, Allocation(comparisons, last: true));
    }

    public MeasureVerdict TimeVerdict(int comparisons)
    {
        var test = new SequentialTest(comparisons);
        var mean = TrimmedMean.Of(logRatios);
        var ruling = Time(comparisons, last: true) switch
        {
            Shift.Up => Ruling.Worse,
            Shift.Down => Ruling.Better,
            Shift.None => Ruling.Same,
            _ => Ruling.Inconclusive,
        };
        return new(rule.Statistic.Measure, ruling)
        {
            Baseline = BaseSeconds,
            Value = BaseSeconds * Math.Exp(mean.Value),
            Change = double.ExpM1(mean.Value),
            ChangeInterval = Count < 3 ? null : IntervalOf(mean.Value, mean.Reach(0.025)),
            Noise = Count < 3 ? null : mean.StandardError * Math.Sqrt(Count),
            DetectableChange =
                Count < test.FewestToConvict
                    ? null
                    : double.ExpM1(Math.Max(LogThreshold, mean.Reach(test.LastLookRisk))),
            Evidence = Count,
            Paired = true,
        };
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

    private TestEvidence WithAllocation(TestEvidence evidence, Shift shift)
    {
        // A saving blocks nothing, so it gets no extra pairs to prove it.
        var ruling =
            shift == Shift.Up ? Ruling.Worse
            : shift == Shift.Down || addedBytes.Max() <= -ByteThreshold ? Ruling.Better
            : Ruling.Same;
        var bytes = Median(pairs.Select(pair => pair.Bytes).OfType<double>());
        var allocated = new MeasureVerdict(Measure.Allocated, ruling)
        {
            Baseline = BaseBytes,
            Value = bytes,
            Change = Scale.Change(BaseBytes, bytes),
            Evidence = Count,
            Paired = true,
        };
        evidence = evidence with { Measures = [.. evidence.Measures, allocated] };
        return shift == Shift.Unclear && SeemsToAllocateMore
            ? evidence.WithNotes(new PairedNote.BytesDisagree())
            : evidence;
    }
}
