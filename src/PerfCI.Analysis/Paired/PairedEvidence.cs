namespace PerfCI.Analysis;

/// <summary>
/// The pairs measured so far for one result, and what they show. The times that the rule asks for must be settled.
/// Every other measure gets further pairs only while it stands out.
/// </summary>
public sealed class PairedEvidence(string name, TestRule rule)
{
    /// <summary>Less growth than one more field in one object is the runtime's own bookkeeping.</summary>
    private const double FewestBytes = 7.5;

    /// <summary>A count is exact but for the rounding of its division.</summary>
    private const double LeastCount = 1e-7;

    /// <summary>What stands out after so many pairs, and is still not proven, comes and goes with the launch.</summary>
    private const int MostPairsForSuspect = 40;

    /// <summary>Longer pairs would leave a test too few for a proof within its default time.</summary>
    private const int MostStretch = 8;

    private readonly List<PairedMeasure> measures = [];
    private readonly List<PairedMeasure> asked = [];
    private List<PairedMeasure> suspects = [];

    public string Name => name;

    /// <summary>
    /// Whether both sides run the same code of the test. A count that a side never records is then zero, and not
    /// something that an edit added or removed.
    /// </summary>
    public bool SameTest { get; init; }

    public int Count { get; private set; }

    /// <summary>
    /// How long the next pair's turns should go on, as a multiple of the first pair's, or 0 for no longer than they
    /// need. It doubles while pairs miss a cost that others have met.
    /// </summary>
    public int Stretch { get; private set; }

    /// <summary>The logarithm of the ratio of the candidate's time to the base's, as far as the pairs show it.</summary>
    public double LogChange => Leading.Estimate.Value;

    /// <summary>The noise of the leading time, as a multiple of the smallest change that matters.</summary>
    public double NoiseToThreshold => Leading.Noise / Leading.Least;

    private PairedMeasure Leading => asked.Count > 0 ? asked[0] : measures[0];

    public void Add(Pair pair)
    {
        Count++;
        foreach (var contrast in pair.Contrasts)
            (Find(contrast.Measure) ?? Introduce(contrast.Measure, pair)).Add(contrast, pair.Calls);

        // A rare count is absent from the processes that never met it.
        foreach (var count in measures.Where(own => own.Measure.Unit == Unit.Count))
        {
            if (!pair.Contrasts.Any(contrast => contrast.Measure == count.Measure))
                count.Add(new(count.Measure, null, null), pair.Calls);
        }

        if (asked.Count == 0 && Find(Measure.Mean) is { } mean && IsJudged(mean))
            asked.Add(mean);
        suspects = measures.FindAll(own => ProminenceOf(own).StandsOut(IsJudged(own)));
        var rare = suspects.FindAll(own => ProminenceOf(own).NeedsLongerTurns);
        if (rare.Count == 0)
            Stretch = 0;
        else if (rare.Exists(own => own.LatestMissed))
            Stretch = Math.Clamp(2 * Stretch, 1, MostStretch);
    }

    /// <summary>Roughly the chance that something which is still open has changed by the threshold.</summary>
    public double Suspicion(int comparisons)
    {
        var ofAsked = asked.Where(time => Early(time, comparisons) == Shift.Unclear).Select(time => time.Suspicion);
        return ofAsked
            .Concat(OpenSuspects(comparisons).Select(own => ProminenceOf(own).Suspicion))
            .DefaultIfEmpty()
            .Max();
    }

    /// <summary>Whether more pairs would be wasted.</summary>
    public bool IsClear(int comparisons)
    {
        if (Count < SequentialTest.FewestToStop || asked.Exists(time => Early(time, comparisons) == Shift.Unclear))
            return false;

        var open = OpenSuspects(comparisons).ToList();
        return open.Count == 0
            || (IsProvenSlower(comparisons) && open.TrueForAll(own => Last(own, comparisons) == Shift.Up));
    }

    /// <summary>
    /// Whether an early look has shown that a time which the rule asks for rose. The test's other measures can then
    /// have their last look as soon as it is enough, as they no longer decide whether it fails.
    /// </summary>
    public bool IsProvenSlower(int comparisons) => asked.Exists(time => Early(time, comparisons) == Shift.Up);

    /// <summary>The same for the last look. To be asked only when measuring has ended.</summary>
    public bool EndsSlower(int comparisons) => asked.Exists(time => Last(time, comparisons) == Shift.Up);

    /// <summary>
    /// Whether the pairs show a change, but are too few to prove it. A slow test must not get away with a doubling for
    /// lack of time.
    /// </summary>
    public bool AwaitsProof(int comparisons)
    {
        bool IsShort(PairedMeasure own) => own.Count < TestOf(own, comparisons).FewestToConvict;

        // The first short pairs may have missed a rare cost, which takes as many more to outweigh.
        bool IsNearlyProven(PairedMeasure own) =>
            ProminenceOf(own).IsLargeRise
            && TestOf(own, comparisons).LacksOnlyNumbers(own.Differences, own.Estimate.Value);

        return asked.Exists(time => (time.AllRose() || time.AllFell()) && IsShort(time))
            || suspects.Exists(own => (own.AllRose() && IsShort(own)) || IsNearlyProven(own));
    }

    /// <summary>What the pairs show when measuring has ended.</summary>
    /// <param name="result">The candidate's.</param>
    /// <param name="comparisons">How many results of the suite are being compared.</param>
    public TestEvidence Conclude(TestResult result, int comparisons)
    {
        var verdicts = measures
            .Where(own => own.CandidateHasIt || SameTest)
            .Select(own => (Own: own, Verdict: VerdictOf(own, comparisons)))
            .ToList();

        // Beside a time that is proven worse, a doubt about the mean would read as a doubt about the verdict.
        var isSlower = verdicts.Exists(one => asked.Contains(one.Own) && one.Verdict.Ruling == Ruling.Worse);
        var doubts = verdicts
            .Where(one => one.Verdict.Ruling == Ruling.Inconclusive && IsJudged(one.Own))
            .Where(one => !(isSlower && one.Own.IsTime && !asked.Contains(one.Own)));
        return new(name, result)
        {
            Measures = [.. verdicts.Select(one => one.Verdict)],
            Notes = [.. doubts.Select(one => DoubtOn(one.Own, one.Verdict)).OfType<Note>()],
        };
    }

    private static Ruling RulingOf(Shift shift) =>
        shift switch
        {
            Shift.Up => Ruling.Worse,
            Shift.Down => Ruling.Better,
            Shift.None => Ruling.Same,
            _ => Ruling.Inconclusive,
        };

    private Prominence ProminenceOf(PairedMeasure own) => new(own, Leading);

    private Shift Early(PairedMeasure own, int comparisons) => Look(own, comparisons, last: false);

    private Shift Last(PairedMeasure own, int comparisons) => Look(own, comparisons, last: true);

    private Shift Look(PairedMeasure own, int comparisons, bool last)
    {
        var shift = own.Decide(TestOf(own, comparisons), last);
        return shift == Shift.None && HidesSlowLaunches(own) ? Shift.Unclear : shift;
    }

    /// <summary>Whether a time that is asked for looks unchanged only without its slow launches.</summary>
    private bool HidesSlowLaunches(PairedMeasure own) =>
        asked.Contains(own)
        && own.Estimate.Value + own.Estimate.Reach(SequentialTest.IntervalRisk) <= own.Least
        && own.Pooled > 0
        && SlowLaunches.AreSuspected(own.Differences, own.Least);

    private IEnumerable<PairedMeasure> OpenSuspects(int comparisons) =>
        Count < MostPairsForSuspect
            ? suspects.Where(own => Early(own, comparisons) is Shift.Unclear or Shift.None)
            : [];

    private PairedMeasure? Find(Measure measure) => measures.Find(own => own.Measure.Name == measure.Name);

    private PairedMeasure Introduce(Measure measure, Pair pair)
    {
        // A test that mostly waits can double its little processor time and cost nobody anything.
        var wall = pair.Contrasts[0].Base ?? 0;
        var floor =
            measure == Measure.Cpu ? Math.Max(Contrast.ShortestSeconds, rule.Threshold * wall)
            : measure.Unit == Unit.Seconds ? Contrast.ShortestSeconds
            : measure.Unit == Unit.Bytes ? FewestBytes
            : LeastCount;
        var own = new PairedMeasure(measure, rule.Threshold, floor);
        measures.Add(own);
        if (own.IsTime && Verdicts.Counts(measure, rule))
            asked.Add(own);
        return own;
    }

    private bool IsJudged(PairedMeasure own) =>
        Verdicts.Counts(own.Measure, rule, paired: true) && (own.BaseHasIt || SameTest);

    /// <summary>Each kind of measure has its part of the suite's risk, and those of a kind share it.</summary>
    private SequentialTest TestOf(PairedMeasure own, int comparisons)
    {
        if (asked.Contains(own))
            return new(comparisons * asked.Count);
        if (!IsJudged(own))
            return new(comparisons);
        return own.IsTime
            ? new(comparisons, SequentialTest.MeanRisk)
            : new(comparisons * measures.Count(other => !other.IsTime && IsJudged(other)), SequentialTest.AmountRisk);
    }

    private MeasureVerdict VerdictOf(PairedMeasure own, int comparisons)
    {
        if (!own.BaseHasIt && !SameTest)
            return own.Total(Ruling.New);

        var test = TestOf(own, comparisons);
        var ruling = RulingOf(Last(own, comparisons));
        if (ruling is Ruling.Worse or Ruling.Better)
            return own.IsTime ? own.Typical(ruling, test) : own.Total(ruling);

        // An interval that leaves out the few pairs which met a rare cost would rule out what was seen.
        var reach = own.Estimate.Reach(SequentialTest.IntervalRisk);
        var beyondInterval = ProminenceOf(own).RisesInAll && own.Pooled > own.Estimate.Value + reach;
        if (own.IsTime)
            return beyondInterval || HidesSlowLaunches(own)
                ? own.Total(Ruling.Inconclusive)
                : own.Typical(ruling, test);

        // A saving blocks nothing, so it gets no extra pairs to prove it.
        var looksWorse = beyondInterval || own.AllRose() || own.Estimate.Value >= Math.Max(own.Least, reach);
        return own.Total(
            own.AllFell() ? Ruling.Better
            : looksWorse ? Ruling.Inconclusive
            : Ruling.Same
        );
    }

    private PairedNote? DoubtOn(PairedMeasure own, MeasureVerdict verdict)
    {
        if (!own.IsTime || (verdict.ChangeInterval is null && own.Count >= SequentialTest.FewestForInterval))
            return new PairedNote.PairsDisagree(verdict);
        var looksWorse = verdict.ChangeInterval?.Low > 0 && verdict.Change > rule.Threshold;
        return asked.Contains(own) || looksWorse
            ? new PairedNote.Unsettled(own.Measure, verdict.ChangeInterval, own.Count)
            : null;
    }
}
