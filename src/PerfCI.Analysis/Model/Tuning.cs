namespace PerfCI.Analysis;

/// <summary>
/// The constants of the gate's model that real histories decide. They were chosen on the CI histories of 19 public
/// suites, for the most planted slowdowns caught with false alarms in under 2.5% of calm builds. scripts/fit-gate
/// scores them on any folder of histories and searches for better ones. Sizes are logarithms.
/// </summary>
public sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>No test's time is taken to be steadier than this.</summary>
    public double LeastNoise { get; init; } = 0.005;

    /// <summary>How many spreads make the limit of a lone test with a long history.</summary>
    public double Deviations { get; init; } = 2.9;

    /// <summary>Limits grow with the number of tests to this power.</summary>
    public double SuiteExponent { get; init; } = 0.15;

    /// <summary>The noise that equals its own spread.</summary>
    public double TypicalNoise { get; init; } = 0.05;

    /// <summary>The spread grows with the noise to this power.</summary>
    public double NoiseExponent { get; init; } = 0.67;

    /// <summary>A noise that rests on this many builds gets a limit half as wide again.</summary>
    public double FewBuilds { get; init; } = 2;

    /// <summary>The weight of a build in the noise is this much less than the next one's. It halves in 17 builds.</summary>
    public double NoiseFading { get; init; } = 0.04;

    /// <summary>A lucky build says less about how slow the next can be than an unlucky one.</summary>
    public double LuckyWeight { get; init; } = 0.4;

    /// <summary>A residual this many times the next largest is a spike, and no part of the noise.</summary>
    public double SpikeRatio { get; init; } = 3;

    /// <summary>How strongly a test is taken to follow the others, before its history shows it.</summary>
    public double UsualLoading { get; init; } = 0.7;

    /// <summary>How many builds that assumption is worth.</summary>
    public double UsualLoadingBuilds { get; init; } = 3;

    /// <summary>How many builds make the level.</summary>
    public int LevelBuilds { get; init; } = 8;

    /// <summary>So many builds in a row clearly off the level start a new one.</summary>
    public int StepBuilds { get; init; } = 3;

    /// <summary>How many times the noise is clearly off.</summary>
    public double StepDeviations { get; init; } = 2.2;

    /// <summary>As <see cref="NoiseFading"/>, for the running noise by which steps are found.</summary>
    public double StepFading { get; init; } = 0.07;

    /// <summary>The machine excuses a test's rise up to this share of the limit for all tests together.</summary>
    public double MachineShare { get; init; } = 0.6;

    /// <summary>Other tests that fell by this many times the machine's noise were made faster.</summary>
    public double FastMachineDeviations { get; init; } = 3;

    /// <summary>Beside one or two faster tests, a test must still rise by this share of its plain limit.</summary>
    public double FewTestsShare { get; init; } = 0.6;

    /// <summary>The share of builds whose worst test is taken to have been chance.</summary>
    public double BadBuildShare { get; init; } = 0.05;

    /// <summary>Limits are at least this many times what that worst test reached.</summary>
    public double BadBuildMargin { get; init; } = 1.5;

    /// <summary>More spreads than this were a slowdown, however soon it was reverted.</summary>
    public double MostBadBuild { get; init; } = 9;

    /// <summary>The limit for all tests together, over that of a lone test as noisy as the machine.</summary>
    public double SharedMargin { get; init; } = 1.6;
}
