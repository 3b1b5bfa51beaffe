namespace PerfCI.Analysis;

/// <summary>The residuals of all tests in one build, whose middle is what the machine did to them.</summary>
public sealed class Peers
{
    private readonly double[] sorted;

    public Peers(double[] residuals)
    {
        sorted = Array.FindAll(residuals, residual => !double.IsNaN(residual));
        Array.Sort(sorted);
    }

    public int Count => sorted.Length;

    public double Median => Quantile(0.5);

    /// <summary>The rise that more than half of the tests reach.</summary>
    public double MajorityRise => Count > 1 ? sorted[(Count - 1) / 2] : 0;

    /// <summary>The fall that more than half of the tests reach.</summary>
    public double MajorityFall => Count > 1 ? -sorted[Count / 2] : 0;

    public double Quantile(double fraction) => Count > 0 ? Samples.Quantile(sorted, fraction) : double.NaN;

    /// <summary>The median without one of the residuals, so that a test's slowdown cannot excuse itself.</summary>
    public double Without(double residual)
    {
        return Count < 2 ? 0 : (Other((Count - 2) / 2) + Other((Count - 1) / 2)) / 2;

        double Other(int rank) => sorted[rank] < residual ? sorted[rank] : sorted[rank + 1];
    }
}
