namespace PerfCI.Analysis;

/// <summary>A test's figure in the build that is judged.</summary>
/// <param name="Threshold">The smallest change that matters, as a fraction.</param>
/// <param name="Error">The figure's standard error, as a fraction of it.</param>
public readonly record struct Observation(double Figure, double Threshold, double Error = 0);

/// <summary>How a figure stands to its forecast.</summary>
/// <param name="Level">The figure that it is compared with.</param>
/// <param name="Rise">The logarithm of the figure over that level.</param>
/// <param name="Limit">The smallest rise of this test alone that is called slower.</param>
/// <param name="Excess">The rise as a share of what chance allows: above 1 it is slower.</param>
public sealed record Reading(Forecast Forecast, double Level, double Rise, double Limit, double Excess)
{
    /// <summary>The part of the limit that is noise or rounding. The threshold may have raised the limit beyond it.</summary>
    public double NoiseLimit { get; init; }

    public bool Up { get; init; }

    public bool Down { get; init; }

    /// <summary>Whether it is compared with the base's newest build, which is slower than those before.</summary>
    public bool AlreadyOnBase { get; init; }
}
