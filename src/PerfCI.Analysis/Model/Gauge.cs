namespace PerfCI.Analysis;

/// <summary>What is assumed of a kind of figure before its history is seen. All sizes are logarithms.</summary>
/// <param name="FirstLimit">The limit with one build, from which no noise can be learnt.</param>
/// <param name="LeastNoise">No test is taken to be steadier than this.</param>
/// <param name="FollowsMachine">Whether a slow machine moves it in all tests at once.</param>
public sealed record Gauge(double FirstLimit, double LeastNoise, bool FollowsMachine)
{
    private const double Deviations = 2.9;
    private const double SuiteExponent = 0.15;
    private const double TypicalNoise = 0.05;
    private const double NoiseExponent = 0.67;
    private const double BuildsToLearn = 6;

    /// <summary>One build catches +50%: between what a busy machine does to unchanged code, and a doubling.</summary>
    public static Gauge Time { get; } = new(0.4, 0.005, true);

    /// <summary>For bytes, counts and sizes.</summary>
    public static Gauge Steady { get; } = new(0.08, 0.001, false);

    /// <summary>The first limit of a count that every call gives alike: one in a hundred, below any usual threshold.</summary>
    public static double ExactLimit => 0.01;

    public static Gauge Of(Unit unit) => unit.FollowsMachine ? Time : Steady;

    /// <summary>No limit is below this, which is quick to work out.</summary>
    public static double LeastLimit(double assumed, double noise) =>
        Math.Min(assumed, Deviations * Math.Min(noise, TypicalNoise));

    /// <summary>
    /// The unit of limits. It grows more slowly than the noise, because a steady test strays further, for its noise,
    /// than a jumpy one.
    /// </summary>
    public static double Spread(double noise) => TypicalNoise * Math.Pow(noise / TypicalNoise, NoiseExponent);

    /// <summary>
    /// How many spreads make a limit: more where many tests each have a chance to stray, and where the noise rests on
    /// few builds.
    /// </summary>
    public static double Multiple(int tests, int residuals) =>
        Deviations * Math.Pow(tests, SuiteExponent) * (1 + (2.0 / (residuals + 2)));

    /// <summary>Passes from the assumed limit to the learnt one over the first ten builds.</summary>
    public static double Blend(double assumed, double learnt, int residuals)
    {
        var learning = residuals / BuildsToLearn;
        if (learning > 3)
            return learnt;

        var doubt = Math.Exp(-2 * learning * learning);
        return Math.Sqrt((doubt * assumed * assumed) + ((1 - doubt) * learnt * learnt));
    }
}
