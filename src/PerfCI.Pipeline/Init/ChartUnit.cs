using PerfCI.Analysis;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>Chooses the unit of the JMeter CSV, as Jenkins charts only whole numbers.</summary>
internal static class ChartUnit
{
    public const string Key = "unit";

    /// <summary>For a suite that could not be timed. It shows all but the very fastest tests.</summary>
    public const string Usual = "us";

    // Enough to meet a suite's fast kind of test, in a few seconds.
    private const int MostTests = 6;

    // Rounding down then costs a chart a tenth at most.
    private const int LeastWholeUnits = 10;

    private static readonly SamplingPlan Glance = new(
        new()
        {
            Warmups = 1,
            WarmupTime = TimeSpan.FromSeconds(0.3),
            Samples = 2,
            Timeout = TimeSpan.FromSeconds(5),
        }
    );

    /// <summary>Times a few tests, spread over the suite.</summary>
    public static async Task<string> ForAsync(CallContext call, TestSuite suite)
    {
        var stride = (suite.Tests.Count + MostTests - 1) / MostTests;
        var names = suite.Tests.Where((_, index) => index % stride == 0).Select(test => test.Name).ToHashSet();
        var run = new SuiteRun(_ => Glance)
        {
            Options = SamplingSettings.RunOptionsOf(call),
            Clock = call.Clock,
            Progress = call.Progress,
        };
        var results = await run.RunAsync(suite.Where(test => names.Contains(test.Name)), call.Stopping);
        return For(results.Tests.Where(test => test.Valid).Min(test => (double?)test.Summary.Median));
    }

    /// <summary>The coarsest unit that still shows a test of this many seconds.</summary>
    public static string For(double? fastest) =>
        (fastest / LeastWholeUnits) switch
        {
            null => Usual,
            >= 1e-3 => "ms",
            >= 1e-6 => "us",
            _ => "ns",
        };
}
