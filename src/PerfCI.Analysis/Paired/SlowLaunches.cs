using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis;

/// <summary>
/// A change can slow some launches and leave the others alone. An estimate drops those pairs as far off, and would rule
/// out what they showed. Noise lies far off in both directions alike, and such a change in one.
/// </summary>
internal static class SlowLaunches
{
    /// <summary>The share of launches that is looked for. For less, a straggler would cost many pairs.</summary>
    private const double Share = 1 / 3.0;

    /// <summary>The chance at each look of taking that share for stragglers, as for missing a change early.</summary>
    private const double MissRisk = 0.005;

    /// <summary>Chosen so that a straggler of the base does not excuse many slow launches.</summary>
    private const int MostSlowerForEachFaster = 2;

    /// <summary>Whether the far pairs lie on the slower side, and are too many to be taken for stragglers.</summary>
    /// <param name="differences">Candidate minus base, for each pair.</param>
    /// <param name="threshold">The smallest difference that matters.</param>
    public static bool AreSuspected(IReadOnlyList<double> differences, double threshold)
    {
        // From here on, that share of launches raises the average by the threshold.
        var far = threshold / Share;
        var slower = differences.Count(difference => difference >= far);
        var faster = differences.Count(difference => difference <= -far);
        return slower > MostSlowerForEachFaster * faster && Binomial.CDF(Share, differences.Count, slower) > MissRisk;
    }
}
