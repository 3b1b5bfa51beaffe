using System.CommandLine;
using PerfCI.Runner;

namespace PerfCI.Cli;

/// <summary>The settings of a paired comparison.</summary>
internal static class PairingOptions
{
    public static readonly Setting<double?> TimeBudget = new(
        "--time-budget",
        "Measuring time for each test in a paired comparison; what clear tests leave goes to those in doubt. Default: 9, and 30 for bisect.",
        Values.Seconds
    );

    private static readonly Setting<bool?> SerialWarmup = new(
        "--serial-warmup",
        "In a paired comparison, warm one side up after the other, for tests that share a file.",
        Values.Switch
    );

    public static IEnumerable<Option> Options => [TimeBudget, SerialWarmup];

    public static PairingSettings Of(Invocation call, IProgress<RunProgress>? progress) =>
        new(test => ExperimentOptions.SettingsFor(call, test), call.Rules())
        {
            SecondsEach = call.Get(TimeBudget) ?? PairingSettings.DefaultSecondsEach,
            SerialWarmup = call.Get(SerialWarmup) ?? false,
            Options = ExperimentOptions.RunOptionsOf(call),
            Progress = progress,
        };

    public static CommitBuilder BuilderFor(Invocation call, Repository repository, IProgress<RunProgress>? progress) =>
        new(repository, SuiteOptions.TargetsOf(call), SuiteOptions.BuildOptionsOf(call), progress);
}
