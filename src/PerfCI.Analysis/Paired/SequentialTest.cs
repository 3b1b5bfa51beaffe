using MathNet.Numerics;

namespace PerfCI.Analysis;

/// <summary>What the differences between the two sides show.</summary>
public enum Shift
{
    Unclear,
    None,
    Up,
    Down,
}

/// <summary>
/// Decides from one difference for each pair of processes, and may be asked again after every pair.
/// Its chance of a false alarm is split among the suite's tests, and each test's part among its looks, so the parts add
/// up to at most the whole.
/// </summary>
/// <param name="Comparisons">How many results of the suite are being compared.</param>
/// <param name="SuiteRisk">The chance that any of them is shifted up although nothing changed.</param>
public sealed record SequentialTest(int Comparisons, double SuiteRisk = SequentialTest.TimeRisk)
{
    // An unchanged suite may fail 1% of the time: by the times that its rules ask for, by the means besides, and by
    // bytes and counts together. The rest of that is a reserve, as Student's t holds only roughly so far out.
    public const double TimeRisk = 0.007;
    public const double MeanRisk = 0.001;
    public const double AmountRisk = 0.001;

    /// <summary>The chance of lying beyond one end of an interval.</summary>
    public const double IntervalRisk = 0.025;

    /// <summary>Fewer pairs give no interval.</summary>
    public const int FewestForInterval = 3;

    /// <summary>No test stops early with fewer pairs.</summary>
    public const int FewestToStop = 5;

    /// <summary>
    /// The part of a test's risk that is kept for the look at the end of its time, where the doubtful cases are
    /// decided.
    /// </summary>
    private const double LastLookShare = 0.75;

    // The one-sided risks of ruling out a change of just the threshold. They need no split by suite: each concerns a
    // test that did change.
    private const double EarlyMissRisk = 0.005;
    private const double LastMissRisk = 0.025;

    /// <summary>
    /// Where launches fall on two levels, at most this share of pairs has the candidate on the upper and the base on
    /// the lower.
    /// </summary>
    private const double UnluckyPair = 0.25;

    /// <summary>Turns get longer after each pair that misses a rare cost, so that few do.</summary>
    private const int MostMisses = 2;

    public double LastLookRisk => SuiteRisk / Comparisons * LastLookShare;

    /// <summary>With fewer pairs, even their full agreement could be luck in the launches.</summary>
    public int FewestToConvict => (int)Math.Ceiling(Math.Log(LastLookRisk) / Math.Log(UnluckyPair));

    /// <param name="differences">
    /// Candidate minus base. With nothing changed, they are independent and symmetric about zero.
    /// </param>
    /// <param name="mean">Theirs.</param>
    /// <param name="threshold">The smallest difference that matters.</param>
    /// <param name="last">Whether no more pairs will come. Only one look may claim this.</param>
    public Shift Decide(IReadOnlyList<double> differences, TrimmedMean mean, double threshold, bool last)
    {
        if (differences.Count < (last ? FewestForInterval : FewestToStop))
            return Shift.Unclear;

        var size = Math.Abs(mean.Value);
        if (size < threshold)
            return mean.ChanceOfErring(threshold - size) <= (last ? LastMissRisk : EarlyMissRisk)
                ? Shift.None
                : Shift.Unclear;

        // An estimate that wanders about the threshold must not be caught on its first step over it.
        if (differences.Count < FewestToConvict || (!last && size - mean.StandardError < threshold))
            return Shift.Unclear;

        var risk = last ? LastLookRisk : EarlyLookRisk(differences.Count);
        return mean.ChanceOfErring(size) > risk || ChanceOfAgreement(differences, mean.Value) > risk ? Shift.Unclear
            : mean.Value > 0 ? Shift.Up
            : Shift.Down;
    }

    /// <summary>
    /// Whether all pairs but a few show the change, and only their number keeps that from being proof.
    /// </summary>
    public bool LacksOnlyNumbers(IReadOnlyList<double> differences, double estimate) =>
        differences.Count - Agreeing(differences, estimate) <= MostMisses
        && ChanceOfAgreement(differences, estimate) > LastLookRisk;

    private static int Agreeing(IReadOnlyList<double> differences, double estimate) =>
        differences.Count(difference => difference / estimate > 0.5);

    // The shares first / (n (n + 1)) add up to 1 over all n from the first on.
    private double EarlyLookRisk(int pairs) =>
        SuiteRisk
        / Comparisons
        * (1 - LastLookShare)
        * Math.Max(FewestToStop, FewestToConvict)
        / (pairs * (pairs + 1.0));

    /// <summary>
    /// Student's t is fooled by a run of unlucky pairs, which agree closely. This is the binomial chance of such a run.
    /// </summary>
    private static double ChanceOfAgreement(IReadOnlyList<double> differences, double estimate)
    {
        var agreeing = Agreeing(differences, estimate);
        return agreeing == 0
            ? 1
            : SpecialFunctions.BetaRegularized(agreeing, differences.Count - agreeing + 1, UnluckyPair);
    }
}
