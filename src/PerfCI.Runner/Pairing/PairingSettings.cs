using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>
/// How a paired comparison spends its time. What its pairs must show is in <see cref="SequentialTest"/>.
/// </summary>
/// <param name="PlanOf">Each test's warm-up and timeout, and how it is sampled where it has no partner.</param>
/// <param name="RuleOf">Each result's threshold and statistic.</param>
internal sealed record PairingSettings(Func<TestInfo, SamplingPlan> PlanOf, Func<string, TestRule> RuleOf)
{
    public const double DefaultSecondsEach = 9;
    public const double DefaultTotalSeconds = 300;

    /// <summary>A slowdown near the threshold takes a hundred pairs to prove, which a suite of few tests does not bring.</summary>
    public const double DefaultOvertimeSeconds = 35;

    /// <summary>With less time for each test, first looks in processes of their own would take a third of it.</summary>
    public const double CrowdedSeconds = 2;

    /// <summary>
    /// A call that is this much slower or quicker beside other tests than in the first pair has met their state. A
    /// machine's own speed seldom moves so far.
    /// </summary>
    public const double DisturbedRatio = 1.7;

    /// <summary>Short enough for both turns of a round to meet the same machine.</summary>
    public const double TurnSeconds = 0.001;

    /// <summary>A warm-up ends once the JIT has been idle for this long.</summary>
    public const double QuietSeconds = 0.05;

    /// <summary>
    /// From here on, the hundred calls that reach the JIT's last tier are a fifth or more of what a pair costs.
    /// </summary>
    public const double SlowCallSeconds = 0.0005;

    /// <summary>From here on, those calls cost more than sharing a pair of processes saves.</summary>
    public const double LoneCallSeconds = 0.003;

    /// <summary>
    /// Both sides of a slow test are recompiled after this many calls. Its inner methods still gather thousands for
    /// their profiles.
    /// </summary>
    public const int SlowCallsPerTier = 6;

    /// <summary>With fewer rounds, a pair's ratio can look steady by chance.</summary>
    public const int FewestRoundsToTrust = 12;

    public const int MostRounds = 128;

    /// <summary>
    /// A pair ends when more turns could move its ratio by no more than this part of the threshold. Launches differ by
    /// more than that.
    /// </summary>
    public const double SteadyShare = 0.35;

    /// <summary>
    /// The most time for a pair's turns, as a multiple of the time that starting it took. Beyond that, a fresh pair
    /// tells more.
    /// </summary>
    public const double TurnsToStart = 0.4;

    /// <summary>The same, where a test is still in doubt and its turns scatter more than its launches.</summary>
    public const double MostTurnsToStart = 1.2;

    /// <summary>
    /// How far the ratios of fresh pairs scatter, as a part of the threshold. The quietest workload gave 1.5%.
    /// </summary>
    public const double LaunchShare = 0.75;

    /// <summary>
    /// The first pair takes turns for this long, to meet what happens in rare calls only. It is little more than the
    /// decision on pinning needs, as Linux counts processor time in hundredths of a second.
    /// </summary>
    public const double FirstLookSeconds = 0.35;

    /// <summary>What is left of that in a crowded suite: six ticks of processor time for each side.</summary>
    public const double ShortestLookSeconds = 0.12;

    /// <summary>Slow calls go on to this number, which meets what happens in every hundredth.</summary>
    public const int FirstLookCalls = 100;

    // A pair that goes on for more calls, or for those of a percentile, takes at most this long and this share of the
    // test's time, which leaves enough for the pairs that a proof needs.
    public const double LongestLookSeconds = 2;
    public const double LookShare = 0.12;

    /// <summary>By a test's name, whether both sides run the same code of it.</summary>
    public Func<string, bool> SameTest { get; init; } = _ => false;

    /// <summary>By a test's name, whether counts have shown that its two sides do different work.</summary>
    public Func<string, bool> DoesOtherWork { get; init; } = _ => false;

    public PairBudget Budget { get; init; } = new(DefaultSecondsEach);

    /// <summary>Into how many parts the suite was split.</summary>
    public int Shards { get; init; } = 1;

    public double SecondsEach => Budget.SecondsEach;

    /// <summary>Whether the total time leaves each test too little for a first look of its own.</summary>
    public bool IsCrowded => SecondsEach < CrowdedSeconds && double.IsFinite(Budget.TotalSeconds);

    /// <summary>Whether one side starts and warms up only after the other has.</summary>
    public bool SerialWarmup { get; init; }

    public RunOptions Options { get; init; } = new();

    public IProgress<RunProgress>? Progress { get; init; }
}
