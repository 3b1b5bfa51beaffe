using System.Collections.Concurrent;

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
    public static readonly Setting<IReadOnlyList<string>?> Judge = new(
        "--judge",
        "The measures that can fail the build, such as median,p95,error-rate,throughput. "
            + "Default: the statistic, bytes, a test's own counts, and in pairs the mean.",
        MeasureValues.Names
    )
    {
        PerTest = true,
    };
    private static readonly Setting<IReadOnlyList<Budget>?> Budgets = new(
        "--budget",
        "Budgets on any measures, such as p95=500ms,error-rate=1%,throughput=100,queries=4.",
        MeasureValues.Budgets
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

    public static IEnumerable<Setting> Settings =>
        [Threshold, Statistic, Judge, MaxTime, MaxBytes, Budgets, ReportOnly, FailOn.Setting];

    /// <summary>Each stage asks for each test's rule, so it is worked out once.</summary>
    public static Func<string, TestRule> Of(SettingValues settings)
    {
        ConcurrentDictionary<string, TestRule> known = [];
        return test => known.GetOrAdd(test, name => RuleOf(settings, name));
    }

    private static TestRule RuleOf(SettingValues settings, string test)
    {
        var judge = settings.For(Judge, test);
        var firstJudged = judge?.Select(Core.Statistic.Parse).FirstOrDefault(named => named is not null);
        var statistic = settings.For(Statistic, test) ?? firstJudged ?? Core.Statistic.Median;
        List<Budget> budgets = [];
        if (settings.For(MaxTime, test) is { } seconds)
            budgets.Add(new(statistic.ToString(), seconds));
        if (settings.For(MaxBytes, test) is { } bytes)
            budgets.Add(new(Measure.Allocated.Name, bytes));
        return new()
        {
            Threshold = settings.For(Threshold, test) ?? TestRule.DefaultThreshold,
            Statistic = statistic,
            Judge = judge,
            Budgets = [.. budgets, .. settings.For(Budgets, test) ?? []],
            ReportOnly = settings.For(ReportOnly, test) ?? false,
        };
    }
}
