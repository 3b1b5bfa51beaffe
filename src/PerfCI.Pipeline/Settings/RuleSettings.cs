namespace PerfCI.Pipeline;

/// <summary>The settings that say how a test is judged.</summary>
public static class RuleSettings
{
    public static readonly Setting<double?> Threshold = new(
        "--threshold",
        "The smallest change that matters. Default: 2%.",
        Values.Percent(percent => percent > 0, "above 0")
    )
    {
        PerTest = true,
    };

    public static readonly Setting<Statistic?> Statistic = new(
        "--statistic",
        "The figure that is judged: median, mean, min or a percentile such as p95. Default: median.",
        Values.Statistic
    )
    {
        PerTest = true,
    };
    private static readonly Setting<double?> MaxTime = new(
        "--max-time",
        "A budget: the most time that a call may take, such as 5ms.",
        Values.Seconds
    )
    {
        PerTest = true,
    };
    private static readonly Setting<double?> MaxBytes = new(
        "--max-bytes",
        "A budget: the most that a call may allocate, such as 4kB.",
        Values.Bytes
    )
    {
        PerTest = true,
    };
    private static readonly Setting<bool?> ReportOnly = new(
        "--report-only",
        "Show slowdowns and broken budgets without failing the build.",
        Values.Switch
    )
    {
        PerTest = true,
    };

    public static IEnumerable<Setting> Settings => [Threshold, Statistic, MaxTime, MaxBytes, ReportOnly];

    public static Func<string, TestRule> Of(SettingValues settings) =>
        test => new TestRule
        {
            Threshold = settings.For(Threshold, test) ?? TestRule.DefaultThreshold,
            Statistic = settings.For(Statistic, test) ?? Core.Statistic.Median,
            MaxSeconds = settings.For(MaxTime, test),
            MaxBytes = settings.For(MaxBytes, test),
            ReportOnly = settings.For(ReportOnly, test) ?? false,
        };
}
