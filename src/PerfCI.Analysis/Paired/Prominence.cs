namespace PerfCI.Analysis;

/// <summary>
/// How a measure stands out from the test's leading time. It only steers where time is spent, and proves nothing.
/// </summary>
/// <param name="Own">The measure.</param>
/// <param name="Leading">The first time that the rule asks for.</param>
internal readonly record struct Prominence(PairedMeasure Own, PairedMeasure Leading)
{
    // By how much all calls together must rise before a cost in rare calls is looked for. A few interruptions by a busy
    // neighbour move a mean by less than the first, and they do not move amounts at all.
    private const double NotableInTime = 0.10;
    private const double NotableInAmount = 0.05;

    /// <summary>No neighbour moves the mean of a first pair so far.</summary>
    private const double LargeChange = 0.30;

    /// <summary>The share of pairs for a measure that stands out in few of them, which is most often noise.</summary>
    private const double WeakSuspicion = 0.1;

    /// <summary>Whether all calls together rose by more than the typical call explains.</summary>
    public bool RisesInAll =>
        Own.IsTime
            ? IsMean && Own.Pooled - Math.Max(0, Explained) >= Own.DifferenceOf(NotableInTime)
            : Own.Pooled >= Own.DifferenceOf(NotableInAmount);

    public bool IsLargeRise => RisesInAll && Own.Estimate.Value >= Own.DifferenceOf(LargeChange);

    /// <summary>While the statistic may have changed, short pairs tell more, unless the rare cost is large.</summary>
    public bool NeedsLongerTurns
    {
        get
        {
            var yields = Own.IsTime && Own != Leading && Leading.Suspicion >= WeakSuspicion;
            var large = Math.Abs(Own.Pooled - Explained) >= Own.DifferenceOf(LargeChange);
            return (RisesInAll || FallsInAll) && (large || !yields);
        }
    }

    /// <summary>Roughly the chance that a measure which stands out has changed.</summary>
    public double Suspicion
    {
        get
        {
            var doubt = Own.IsTime ? 2 * Own.Estimate.StandardError : 0;
            return Own.Estimate.Value - doubt >= Own.Least ? 1 : WeakSuspicion;
        }
    }

    private bool IsMean => Own.Measure.Name == Measure.Mean.Name;

    private double Explained => Own == Leading ? 0 : Leading.Estimate.Value;

    // A fall that would change no verdict is worth further pairs only where it is large.
    private bool FallsInAll
    {
        get
        {
            var notable = Explained >= Leading.Least ? NotableInTime : LargeChange;
            return IsMean && Math.Min(0, Explained) - Own.Pooled >= Own.DifferenceOf(notable);
        }
    }

    /// <summary>Whether it deserves pairs beyond those that the leading time needs.</summary>
    /// <param name="judged">Whether it can fail the build. Of the others, only processor time is followed up.</param>
    public bool StandsOut(bool judged)
    {
        var (estimate, leading) = (Own.Estimate, Leading.Estimate.Value);
        if (!Own.IsTime)
            return judged && (estimate.Value >= Own.Least || RisesInAll);
        if (Own.Measure == Measure.Cpu)
            return estimate.Value - estimate.StandardError - Math.Max(0, leading) >= Own.DifferenceOf(NotableInTime);
        if (!IsMean || !judged)
            return false;

        // The mean matters where it would overturn the statistic.
        var against = leading >= Leading.Least ? -estimate.Value : estimate.Value;
        return against - estimate.StandardError >= Own.Least || RisesInAll || FallsInAll;
    }
}
