using PerfCI.Analysis;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>The settings of a paired comparison.</summary>
public static class PairingChoices
{
    public static readonly Setting<double?> TimeBudget = new(
        "--time-budget",
        "Measuring time for each test in a paired comparison; what clear tests leave goes to those in doubt. Default: 9, and 30 for bisect.",
        Values.Seconds
    );

    public static readonly Setting<double?> TotalTime = new(
        "--total-time",
        "Measuring time for all tests of a paired comparison together. Default: 5min, or no limit with --time-budget.",
        Values.Seconds
    );

    public static readonly Setting<bool?> MeasureAll = new(
        "--measure-all",
        "In a paired comparison, also time the tests that the change cannot have reached.",
        Values.Switch
    );

    private static readonly Setting<bool?> SerialWarmup = new(
        "--serial-warmup",
        "In a paired comparison, warm one side up after the other, for tests that share a file.",
        Values.Switch
    );

    public static IEnumerable<Setting> Settings => [TimeBudget, MeasureAll, SerialWarmup];

    internal static PairingSettings Of(CallContext call) =>
        new(test => SamplingSettings.SettingsFor(call, test), call.Rules)
        {
            Budget = BudgetOf(call),
            SerialWarmup = call.Get(SerialWarmup) ?? false,
            Options = SamplingSettings.RunOptionsOf(call),
            Progress = call.Progress,
        };

    internal static CommitBuilder BuilderFor(CallContext call, SuiteRequest suite, Repository repository) =>
        new(repository, SuiteSelection.TargetsOf(call, suite), SuiteSelection.BuildOptionsOf(call), call.Progress)
        {
            Warn = call.Warn,
        };

    private static PairBudget BudgetOf(CallContext call) =>
        (call.Get(TimeBudget), call.Get(TotalTime)) switch
        {
            (null, null) => new(PairingSettings.DefaultSecondsEach)
            {
                TotalSeconds = PairingSettings.DefaultTotalSeconds,
                OvertimeSeconds = PairingSettings.DefaultOvertimeSeconds,
            },
            var (each, total) => new(each ?? double.PositiveInfinity)
            {
                TotalSeconds = total ?? double.PositiveInfinity,
            },
        };
}
