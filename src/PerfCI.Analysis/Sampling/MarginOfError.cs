using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis;

/// <summary>How well samples pin down their mean.</summary>
public static class MarginOfError
{
    // Code that takes no time has no relative margin. Below this, a figure is as good as subtracting the overhead
    // allows.
    private const double SmallestMean = 2e-9;

    /// <summary>
    /// t·s/(mean·√n), with a two-sided t. It assumes independent samples, which those of one process are only roughly.
    /// </summary>
    public static double Of(IReadOnlyList<double> seconds, double confidence)
    {
        if (seconds.Count < 2)
            return double.PositiveInfinity;
        var mean = seconds.Average();
        var deviation = Math.Sqrt(seconds.Sum(time => (time - mean) * (time - mean)) / (seconds.Count - 1));
        return StudentT.InvCDF(0, 1, seconds.Count - 1, (1 + confidence) / 2)
            * deviation
            / (Math.Max(mean, SmallestMean) * Math.Sqrt(seconds.Count));
    }
}
