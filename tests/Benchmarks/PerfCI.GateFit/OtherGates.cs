using MathNet.Numerics.Distributions;

namespace PerfCI.GateFit;

/// <summary>The rules that teams use without PerfCI, each giving a test's limit from its earlier times.</summary>
public static class OtherGates
{
    public static IReadOnlyList<(string Name, Func<double[], double> Limit)> All { get; } =
    [("10% over the previous build", times => 1.1 * times[^1]), ("t-test at 0.99", PredictionBound)];

    private static double PredictionBound(double[] times)
    {
        var error = Samples.Deviation(times) * Math.Sqrt(1 + (1.0 / times.Length));
        return times.Average() + (StudentT.InvCDF(0, 1, times.Length - 1, 0.99) * error);
    }
}
