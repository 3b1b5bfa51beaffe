namespace PerfCI.Analysis;

/// <summary>How one test is measured, with every default filled in.</summary>
public sealed record SamplingPlan
{
    public const int DefaultMinSamples = 4;
    public const int DefaultMaxSamples = 256;

    // The limit for a JIT that is still taking methods to their last tier. It is chosen, not measured: ten times
    // the usual warm-up. A test that needs more says so beside its verdict.
    private static readonly TimeSpan DefaultCompilingTime = TimeSpan.FromSeconds(20);

    public SamplingPlan(ExperimentSettings settings)
    {
        Check(settings);
        Cold = settings.Cold ?? false;
        Warmups = Cold ? 0 : settings.Warmups ?? 5;
        Fixed = settings.Samples is not null;
        var wantedLaunches = settings.Launches ?? 1;
        var wantedSamples = Math.Max(settings.MinSamples ?? DefaultMinSamples, wantedLaunches);
        MaxSamples = settings.Samples ?? settings.MaxSamples ?? Math.Max(DefaultMaxSamples, wantedSamples);
        MinSamples = settings.Samples ?? Math.Min(wantedSamples, MaxSamples);
        Launches = Cold ? MaxSamples : Math.Min(wantedLaunches, MaxSamples);
        Conflict = wantedLaunches > MaxSamples ? new(wantedLaunches, MaxSamples) : null;
        AwaitsRareCalls = !Cold && !Fixed && settings.MinSamples is null;
        Margin = settings.Margin ?? 0.05;
        Confidence = settings.Confidence ?? 0.95;
        Timeout = Timeouts.Of(settings);

        // What is optional must not run a healthy test into its timeout.
        WarmupTime = Shorter(settings.WarmupTime ?? TimeSpan.FromSeconds(2), Timeout / 4);
        CompilingTime = Shorter(settings.WarmupTime ?? DefaultCompilingTime, Timeout / 4);
        TimeLimit = Shorter(settings.TimeLimit ?? TimeSpan.FromSeconds(30), Timeout / 4);
    }

    public bool Cold { get; }

    public int Warmups { get; }

    /// <summary>How long each launch waits for the test to settle.</summary>
    public TimeSpan WarmupTime { get; }

    /// <summary>How long it waits while the JIT is still at work.</summary>
    public TimeSpan CompilingTime { get; }

    /// <summary>Whether a number of samples was asked for, rather than a margin.</summary>
    public bool Fixed { get; }

    public int MinSamples { get; }

    public int MaxSamples { get; }

    /// <summary>The number of processes; for a cold test, the most.</summary>
    public int Launches { get; }

    /// <summary>Set where more launches were asked for than there may be samples.</summary>
    public LaunchesCut? Conflict { get; }

    /// <summary>Whether steady samples go on for a while, to meet what happens in few calls only.</summary>
    public bool AwaitsRareCalls { get; }

    public double Margin { get; }

    public double Confidence { get; }

    /// <summary>After how long no sample beyond the minimum is begun.</summary>
    public TimeSpan TimeLimit { get; }

    public TimeSpan Timeout { get; }

    private static void Check(ExperimentSettings settings)
    {
        var fault = settings switch
        {
            { Warmups: < 0 } => "Warmups cannot be negative.",
            { Samples: < 1 } or { MinSamples: < 1 } or { MaxSamples: < 1 } or { Launches: < 1 } =>
                "Samples and launches must number at least 1.",
            { Margin: not (null or (> 0 and <= 1)) } => "Margin is a fraction above 0: 0.05 is 5%.",
            { Confidence: not (null or (> 0 and < 1)) } => "Confidence is a fraction between 0 and 1: 0.95 is 95%.",
            { Timeout.Ticks: <= 0 } or { TimeLimit.Ticks: < 0 } or { WarmupTime.Ticks: < 0 } =>
                "Times must be above zero.",
            _ => null,
        };
        if (fault is not null)
            throw new PerfCIException($"The experiment's settings cannot be used. {fault}");
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
