using PerfCI.Analysis;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>The settings that say how tests are run and measured.</summary>
public static class SamplingSettings
{
    private static readonly Setting<int?> Warmups = PerTest(
        "--warmups",
        "The fewest warm-ups; more follow until the JIT has settled. 0 skips them. Default: 5.",
        Values.Count(0)
    );
    private static readonly Setting<double?> WarmupTime = PerTest(
        "--warmup-time",
        "How long to wait for the JIT and the timings to settle. Default: 2, or 20 while the JIT is at work.",
        Values.Seconds
    );
    private static readonly Setting<int?> MinSamples = PerTest(
        "--min-samples",
        "The fewest samples. Default: 4.",
        Values.Count(1)
    );
    private static readonly Setting<int?> MaxSamples = PerTest(
        "--max-samples",
        "The most samples. Default: 256.",
        Values.Count(1)
    );
    private static readonly Setting<double?> Margin = PerTest(
        "--margin",
        "Stop sampling once the mean is known this closely. Default: 5%.",
        Values.Percent(percent => percent is > 0 and <= 100, "above 0 and up to 100")
    );

    private static readonly Setting<double?> Confidence = PerTest(
        "--confidence",
        "The confidence level of the margin. Default: 95%.",
        Values.Percent(percent => percent is > 1 and < 100, "above 1 and below 100, such as 95%")
    );

    private static readonly Setting<int?> Samples = PerTest(
        "--samples",
        "Take a fixed number of samples, whatever the margin.",
        Values.Count(1)
    );
    private static readonly Setting<int?> Launches = PerTest(
        "--launches",
        "Spread each test's samples over this many processes. Default: 1.",
        Values.Count(1)
    );
    private static readonly Setting<bool?> Cold = PerTest(
        "--cold",
        "Measure first-call cost: no warm-up, and each sample in a fresh process.",
        Values.Switch
    );
    private static readonly Setting<double?> TimeLimit = PerTest(
        "--time-limit",
        "After this long, a test takes no more than its fewest samples. Default: 30.",
        Values.Seconds
    );
    private static readonly Setting<double?> Timeout = PerTest(
        "--timeout",
        $"After this long in one process, a test counts as hung and fails. Default: {TestTimeout.DefaultSeconds}.",
        Values.Seconds
    );

    private static readonly Setting<Isolation?> Isolation = new(
        "--isolation",
        "A process for each test, for each class, or for the whole suite. Default: test.",
        Values.Choice<Isolation>()
    );
    private static readonly Setting<Verbosity?> Verbosity = new(
        "--verbosity",
        "Which of the tests' log messages are shown. Default: concise.",
        Values.Choice<Verbosity>()
    );
    private static readonly Setting<bool?> PassingDiagnostics = new(
        "--passing-diagnostics",
        "Show the diagnostics of checks that hold, too.",
        Values.Switch
    );
    private static readonly Setting<bool?> ValidateDiagnostics = new(
        "--validate-diagnostics",
        "Evaluate every diagnostic, and fail the test of one that throws.",
        Values.Switch
    );
    private static readonly Setting<bool?> StopOnFailure = new(
        "--stop-on-failure",
        "End the run after the first test that fails.",
        Values.Switch
    );

    /// <summary>For commands that take their samples in a way of their own.</summary>
    public static IEnumerable<Setting> Shared =>
        [Warmups, WarmupTime, Timeout, Verbosity, PassingDiagnostics, ValidateDiagnostics];

    /// <summary>For commands that measure in pairs.</summary>
    public static IEnumerable<Setting> Paired => [.. Shared, Cold];

    /// <summary>For running tests without measuring them.</summary>
    public static IEnumerable<Setting> Untimed =>
        [Timeout, Isolation, Verbosity, PassingDiagnostics, ValidateDiagnostics, StopOnFailure];

    public static IEnumerable<Setting> Settings =>
        [
            Warmups,
            WarmupTime,
            MinSamples,
            MaxSamples,
            Margin,
            Confidence,
            Samples,
            Launches,
            Cold,
            TimeLimit,
            .. Untimed,
        ];

    /// <summary>Ctrl-C ends the run, which then comes back as interrupted.</summary>
    internal static Task<ResultSet> MeasureAsync(CallContext call, TestSuite suite) =>
        RunAsync(call, suite, measured: true);

    internal static Task<ResultSet> RunOnceAsync(CallContext call, TestSuite suite) =>
        RunAsync(call, suite, measured: false);

    /// <summary>
    /// A flag or the environment, else a pattern in perfci.json, else the test's attribute, else the top of
    /// perfci.json.
    /// </summary>
    internal static SamplingPlan SettingsFor(CallContext call, TestInfo test) =>
        new(
            Read(new Layer(call, Source.Call))
                .Over(Read(new(call, Source.Patterns, test.Name)))
                .Over(test.Settings)
                .Over(Read(new(call, Source.File)))
        );

    internal static RunOptions RunOptionsOf(CallContext call) =>
        new()
        {
            Verbosity = call.Get(Verbosity) ?? PerfCI.Verbosity.Concise,
            OutputFolder = Path.GetFullPath(OutputFolder.Of(call)),
            PassingDiagnostics = call.Get(PassingDiagnostics) ?? false,
            ValidateDiagnostics = call.Get(ValidateDiagnostics) ?? false,
            StopOnFailure = call.Get(StopOnFailure) ?? false,
        };

    private static Task<ResultSet> RunAsync(CallContext call, TestSuite suite, bool measured) =>
        new SuiteRun(test => SettingsFor(call, test))
        {
            RuleOf = call.Rules,
            Measured = measured,
            Isolation = call.Get(Isolation) ?? Runner.Isolation.Test,
            Options = RunOptionsOf(call),
            Clock = call.Clock,
            Progress = call.Progress,
        }.RunAsync(suite, call.Stopping);

    private static Setting<T> PerTest<T>(string flag, string description, ValueKind<T> kind) =>
        new(flag, description, kind) { PerTest = true };

    private static ExperimentSettings Read(Layer layer)
    {
        var (fewest, most) = (layer.Get(MinSamples), layer.Get(MaxSamples));
        return fewest > most
            ? throw new PerfCIException($"{MinSamples.Name} ({fewest}) is above {MaxSamples.Name} ({most}).")
            : new()
            {
                Warmups = layer.Get(Warmups),
                WarmupTime = Time(layer.Get(WarmupTime)),
                MinSamples = fewest,
                MaxSamples = most,
                Margin = layer.Get(Margin),
                Confidence = layer.Get(Confidence),
                Samples = layer.Get(Samples),
                Launches = layer.Get(Launches),
                Cold = layer.Get(Cold),
                TimeLimit = Time(layer.Get(TimeLimit)),
                Timeout = Time(layer.Get(Timeout)),
            };
    }

    private static TimeSpan? Time(double? seconds) =>
        seconds is { } given ? TimeSpan.FromSeconds(Math.Max(given, 1e-6)) : null;

    private enum Source
    {
        Call,
        Patterns,
        File,
    }

    private sealed record Layer(CallContext Call, Source Source, string Test = "")
    {
        public T? Get<T>(Setting<T> setting) =>
            Source switch
            {
                Source.Call => Call.Settings.FromCall(setting),
                Source.Patterns => Call.Settings.FromPatterns(setting, Test),
                _ => Call.Settings.FromFile(setting),
            };
    }
}
