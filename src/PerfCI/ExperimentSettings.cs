namespace PerfCI;

/// <summary>How a test is measured. A setting that is null is left to a more general source.</summary>
public sealed record ExperimentSettings
{
    /// <summary>The fewest warm-ups.</summary>
    public int? Warmups { get; init; }

    /// <summary>The fewest samples.</summary>
    public int? MinSamples { get; init; }

    /// <summary>The most samples.</summary>
    public int? MaxSamples { get; init; }

    /// <summary>A fixed number of samples, in place of a margin of error.</summary>
    public int? Samples { get; init; }

    /// <summary>The number of processes that the samples are spread over.</summary>
    public int? Launches { get; init; }

    /// <summary>The margin of error at which sampling stops, as a fraction of the mean.</summary>
    public double? Margin { get; init; }

    /// <summary>The confidence level of the margin, as a fraction.</summary>
    public double? Confidence { get; init; }

    /// <summary>Whether each sample is the first call in a fresh process.</summary>
    public bool? Cold { get; init; }

    /// <summary>The time after which a test counts as hung and fails.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>The time after which sampling stops although the margin is not reached.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The time after which the warm-up ends although the JIT has not settled.</summary>
    public TimeSpan? WarmupTime { get; init; }

    /// <summary>These settings, with those that are null taken from <paramref name="fallback"/>.</summary>
    public ExperimentSettings Over(ExperimentSettings fallback) =>
        new()
        {
            Warmups = Warmups ?? fallback.Warmups,
            MinSamples = MinSamples ?? fallback.MinSamples,
            MaxSamples = MaxSamples ?? fallback.MaxSamples,
            Samples = Samples ?? fallback.Samples,
            Launches = Launches ?? fallback.Launches,
            Margin = Margin ?? fallback.Margin,
            Confidence = Confidence ?? fallback.Confidence,
            Cold = Cold ?? fallback.Cold,
            Timeout = Timeout ?? fallback.Timeout,
            TimeLimit = TimeLimit ?? fallback.TimeLimit,
            WarmupTime = WarmupTime ?? fallback.WarmupTime,
        };
}
