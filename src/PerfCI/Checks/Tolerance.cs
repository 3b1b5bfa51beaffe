namespace PerfCI;

/// <summary>How far a number may lie from the expected one. It is enough to be within either bound.</summary>
/// <param name="Absolute">The largest difference.</param>
/// <param name="Relative">The largest difference as a fraction of the expected value.</param>
public readonly record struct Tolerance(double Absolute = 0, double Relative = 0)
{
    /// <summary>A plain number is an absolute tolerance.</summary>
    public static implicit operator Tolerance(double absolute) => new(absolute);

    // An infinite expected value would make any relative bound infinite too.
    internal bool Allows(double expected, double actual) =>
        expected.Equals(actual) || (double.IsFinite(expected) && Covers(Math.Abs(actual - expected), expected));

    internal bool Covers(double difference, double expected) =>
        difference <= Absolute || difference <= Relative * Math.Abs(expected);
}
