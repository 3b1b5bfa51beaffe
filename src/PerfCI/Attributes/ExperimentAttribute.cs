namespace PerfCI;

/// <summary>Sets how a test, or every test of a class, is measured. A method's settings beat its class's.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class ExperimentAttribute : Attribute
{
    private const int LongestSeconds = 1_000_000;

    /// <inheritdoc cref="ExperimentSettings.Warmups"/>
    public int Warmups
    {
        get => Settings.Warmups ?? 0;
        set => Settings = Settings with { Warmups = AtLeast(0, value, nameof(Warmups)) };
    }

    /// <inheritdoc cref="ExperimentSettings.MinSamples"/>
    public int MinSamples
    {
        get => Settings.MinSamples ?? 0;
        set => Settings = Settings with { MinSamples = AtLeast(1, value, nameof(MinSamples)) };
    }

    /// <inheritdoc cref="ExperimentSettings.MaxSamples"/>
    public int MaxSamples
    {
        get => Settings.MaxSamples ?? 0;
        set => Settings = Settings with { MaxSamples = AtLeast(1, value, nameof(MaxSamples)) };
    }

    /// <inheritdoc cref="ExperimentSettings.Samples"/>
    public int Samples
    {
        get => Settings.Samples ?? 0;
        set => Settings = Settings with { Samples = AtLeast(1, value, nameof(Samples)) };
    }

    /// <inheritdoc cref="ExperimentSettings.Launches"/>
    public int Launches
    {
        get => Settings.Launches ?? 0;
        set => Settings = Settings with { Launches = AtLeast(1, value, nameof(Launches)) };
    }

    /// <summary>The margin of error at which sampling stops, in percent of the mean.</summary>
    public double MarginPercent
    {
        get => Settings.Margin * 100 ?? 0;
        set => Settings = Settings with { Margin = Between(0, 100, value, nameof(MarginPercent)) / 100 };
    }

    /// <summary>The confidence level of the margin, in percent.</summary>
    public double ConfidencePercent
    {
        get => Settings.Confidence * 100 ?? 0;
        set => Settings = Settings with { Confidence = Between(1, 100, value, nameof(ConfidencePercent)) / 100 };
    }

    /// <inheritdoc cref="ExperimentSettings.Cold"/>
    public bool Cold
    {
        get => Settings.Cold ?? false;
        set => Settings = Settings with { Cold = value };
    }

    /// <inheritdoc cref="ExperimentSettings.Timeout"/>
    public double TimeoutSeconds
    {
        get => Settings.Timeout?.TotalSeconds ?? 0;
        set => Settings = Settings with { Timeout = Seconds(value, nameof(TimeoutSeconds)) };
    }

    /// <inheritdoc cref="ExperimentSettings.TimeLimit"/>
    public double TimeLimitSeconds
    {
        get => Settings.TimeLimit?.TotalSeconds ?? 0;
        set => Settings = Settings with { TimeLimit = Seconds(value, nameof(TimeLimitSeconds)) };
    }

    /// <inheritdoc cref="ExperimentSettings.WarmupTime"/>
    public double WarmupTimeSeconds
    {
        get => Settings.WarmupTime?.TotalSeconds ?? 0;
        set => Settings = Settings with { WarmupTime = Seconds(value, nameof(WarmupTimeSeconds)) };
    }

    internal ExperimentSettings Settings { get; private set; } = new();

    /// <summary>Why a value cannot be used. A setter that threw would hide every attribute of the member.</summary>
    internal string? Fault { get; private set; }

    private int AtLeast(int least, int value, string name)
    {
        if (value < least)
            Fault ??= FormattableString.Invariant(
                $"[Experiment] sets {name} to {value}, but it must be at least {least}."
            );
        return value;
    }

    private double? Between(double low, double high, double value, string name)
    {
        if (value > low && value < high)
            return value;
        Fault ??= FormattableString.Invariant(
            $"[Experiment] sets {name} to {value}, but it must be above {low} and below {high}."
        );
        return null;
    }

    private TimeSpan Seconds(double value, string name) =>
        TimeSpan.FromSeconds(Between(0, LongestSeconds, value, name) ?? 0);
}
