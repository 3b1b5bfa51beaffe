namespace PerfCI.Analysis;

/// <summary>What is assumed of a kind of figure before its history is seen. All sizes are logarithms.</summary>
/// <param name="FirstLimit">The limit with one build, from which no noise can be learnt.</param>
/// <param name="LeastNoise">No test is taken to be steadier than this.</param>
/// <param name="FollowsMachine">Whether a slow machine moves it in all tests at once.</param>
public sealed record Gauge(double FirstLimit, double LeastNoise, bool FollowsMachine)
{
    /// <summary>
    /// Set by the tests' made-up young histories: at ten builds the first limit has all but gone. The public histories
    /// are too long to decide it.
    /// </summary>
    private const double BuildsToLearn = 6;

    /// <summary>One build catches +50%: between what a busy machine does to unchanged code, and a doubling.</summary>
    public static Gauge Time { get; } = OfTimes(Tuning.Default);

    /// <summary>For bytes, counts and sizes. One build catches a tenth more, and lets a buffer's growth pass.</summary>
    public static Gauge Steady { get; } = new(0.08, 0.001, false);

    /// <summary>
    /// The first limit of a count that every call gives alike: one in a hundred, below any usual threshold.
    /// </summary>
    public static double ExactLimit => 0.01;

    public Tuning Tuning { get; init; } = Tuning.Default;

    public static Gauge Of(Unit unit) => unit.FollowsMachine ? Time : Steady;

    public static Gauge OfTimes(Tuning tuning) => new(0.4, tuning.LeastNoise, true) { Tuning = tuning };

    /// <summary>Passes from the assumed limit to the learnt one over the first ten builds.</summary>
    public static double Blend(double assumed, double learnt, int residuals)
    {
        var learning = residuals / BuildsToLearn;
        if (learning > 3)
            return learnt;

        var doubt = Math.Exp(-2 * learning * learning);
        return Math.Sqrt((doubt * assumed * assumed) + ((1 - doubt) * learnt * learnt));
    }

    /// <summary>No limit is below this, which is quick to work out.</summary>
    public double LeastLimit(double assumed, double noise) =>
        Math.Min(assumed, Tuning.Deviations * Math.Min(noise, Tuning.TypicalNoise));

    /// <summary>
    /// The unit of limits. It grows more slowly than the noise, because a steady test strays further, for its noise,
    /// than a jumpy one.
    /// </summary>
    public double Spread(double noise) =>
        Tuning.TypicalNoise * Math.Pow(noise / Tuning.TypicalNoise, Tuning.NoiseExponent);

    /// <summary>
    /// How many spreads make a limit: more where many tests each have a chance to stray, and where the noise rests on
    /// few builds.
    /// </summary>
    public double Multiple(int tests, int residuals) =>
        Tuning.Deviations
        * Math.Pow(tests, Tuning.SuiteExponent)
        * (1 + (Tuning.FewBuilds / (residuals + Tuning.FewBuilds)));
}
