using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis;

/// <summary>
/// Learns a suite's noise from its tests together. Two builds say little of one test, but 200 tests that each moved
/// their own way say much of the suite. Chance scatters both ways and a change of code seldom does, so the narrower
/// side counts. The constants are set by the tests' made-up young histories.
/// </summary>
public static class SuiteScatter
{
    /// <summary>Fewer values have no tails to read.</summary>
    public const int FewestValues = 20;

    /// <summary>Until then, a test's own builds cannot tell whether it is one of the noisy ones.</summary>
    public const int YoungBuilds = 8;

    /// <summary>Far below the 1% that a gate may err, as a suite's noisiest tests stray further than its tails show.</summary>
    private const double Risk = 0.0002;

    // The noisy tests show only in the tails, which must hold a few values to be believed.
    private const double ThinnestTail = 0.02;
    private const double FewestInTail = 4;

    /// <summary>A tail of a few values is itself uncertain by about this much.</summary>
    private const double TailMargin = 1.2;

    // A young test's noise starts from its suite's, which is worth this many builds. Its limit is then Student's at
    // this risk for the whole suite, and gives way to the fitted model between these numbers of builds.
    private const double SuiteBuilds = 4;
    private const double YoungRisk = 0.015;
    private const double GrowingUp = 12;
    private const double GrownUp = 24;

    /// <summary>
    /// Widens the limit that holds until a test's own noise is known, where the suite's builds scatter beyond it.
    /// </summary>
    public static IReadOnlyList<Past> WithFirstLimits(IReadOnlyList<Past> pasts, Gauge gauge, int chances)
    {
        var steps = gauge.FollowsMachine && pasts.Any(past => Noise.Count(past.Figures) < GrownUp) ? Steps(pasts) : [];
        var limit = steps.Length < FewestValues ? 0 : YoungReach(new(steps), chances);
        return limit <= gauge.FirstLimit
            ? pasts
            : [.. pasts.Select(past => past with { FirstLimit = past.FirstLimit ?? limit })];
    }

    /// <summary>
    /// The least limit of each test. The fitted model trusts a test's own noise, which a few lucky builds understate.
    /// </summary>
    /// <param name="residuals">Each test's, without the machine's part.</param>
    /// <param name="chances">How many figures could fail the build by chance.</param>
    /// <param name="gauge">Of these figures.</param>
    public static double[] LeastLimits(IReadOnlyList<double[]> residuals, int chances, Gauge gauge)
    {
        if (!gauge.FollowsMachine || residuals.All(test => Noise.Count(test) is 0 or >= (int)GrownUp))
            return new double[residuals.Count];

        var tests = residuals.Select(test => SumOfSquares(test, gauge)).ToList();
        double[] variances = [.. tests.Where(test => test.Count > 0).Select(test => test.Sum / test.Count)];
        var suite = variances.Length > 0 ? Robust.Median(variances) : 0;
        var students = new double[(int)GrownUp];
        return [.. tests.Select(test => test.Count is 0 or >= (int)GrownUp ? 0 : Limit(test.Sum, test.Count))];

        double Limit(double squares, int builds)
        {
            if (students[builds] == 0)
                students[builds] = -StudentT.InvCDF(0, 1, builds + SuiteBuilds, YoungRisk / chances);
            var noise = Math.Sqrt((squares + (SuiteBuilds * suite)) / (builds + SuiteBuilds));
            return students[builds] * noise * Math.Min(1, (GrownUp - builds) / (GrownUp - GrowingUp));
        }
    }

    public static double YoungReach(Peers values, int chances) =>
        TailMargin * Reach(values, Math.Max(ThinnestTail, FewestInTail / values.Count), chances);

    /// <summary>How far above their middle the largest of so many chances can land, by the values' tails.</summary>
    public static double Reach(Peers values, double tail, int chances)
    {
        var narrower = Math.Min(values.Median - values.Quantile(tail), values.Quantile(1 - tail) - values.Median);
        return narrower * Normal.InvCDF(0, 1, Risk / chances) / Normal.InvCDF(0, 1, tail);
    }

    // A lone spike is more likely a change of the code than noise, and must not blind the gate to the next one.
    private static (double Sum, int Count) SumOfSquares(double[] residuals, Gauge gauge)
    {
        double[] sizes = [.. residuals.Where(double.IsFinite).Select(Math.Abs).Order()];
        var spike = sizes switch
        {
            [var only] => only > gauge.FirstLimit,
            [.., var next, var largest] => largest
                > Math.Max(gauge.Tuning.SpikeRatio * next, Gauge.Blend(gauge.FirstLimit, 0, sizes.Length)),
            _ => false,
        };
        return (sizes.SkipLast(spike ? 1 : 0).Sum(size => size * size), sizes.Length - (spike ? 1 : 0));
    }

    /// <summary>How far each test moved from one recent build to the next, less what the machine did to them all.</summary>
    private static double[] Steps(IReadOnlyList<Past> pasts)
    {
        List<double> steps = [];
        var builds = pasts.Count > 2 ? pasts[0].Figures.Length : 0;
        for (var build = Math.Max(1, builds - YoungBuilds); build < builds; build++)
        {
            double[] moves =
            [
                .. pasts
                    .Select(past => past.Scale.Log(past.Figures[build]) - past.Scale.Log(past.Figures[build - 1]))
                    .Where(double.IsFinite),
            ];
            var machine = new Peers(moves).Median;
            steps.AddRange(moves.Select(move => move - machine));
        }

        return [.. steps];
    }
}
