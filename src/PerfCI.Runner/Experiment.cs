using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>
/// A way to measure a suite in worker processes. By default it samples each test until the margin of error is 5%.
/// </summary>
public sealed record Experiment
{
    /// <summary>What is set here beats a test's own <see cref="ExperimentAttribute"/>, as a flag does.</summary>
    public ExperimentSettings Settings { get; init; } = new();

    /// <summary>How many processes the suite runs in.</summary>
    public Isolation Isolation { get; init; }

    /// <summary>Which of a test's log messages reach <see cref="TestResult.Log"/>.</summary>
    public Verbosity Verbosity { get; init; } = Verbosity.Concise;

    /// <summary>Where files that diagnostics attach are put.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>Samples until the mean is known to within a margin.</summary>
    /// <param name="margin">A fraction of the mean: 0.05 is 5%.</param>
    /// <param name="confidence">A fraction: 0.95 is 95%.</param>
    public static Experiment UntilMargin(double margin, double confidence = 0.95) =>
        new()
        {
            Settings = new() { Margin = margin, Confidence = confidence },
        };

    /// <summary>Takes a fixed number of samples.</summary>
    /// <param name="samples">How many, for each test.</param>
    public static Experiment FixedSamples(int samples) => new() { Settings = new() { Samples = samples } };

    /// <summary>Measures first-call cost, each sample in a fresh process.</summary>
    /// <param name="samples">How many; by default, enough for the margin.</param>
    public static Experiment Cold(int? samples = null) =>
        new()
        {
            Settings = new() { Cold = true, Samples = samples },
        };

    /// <summary>Runs the suite. A test that fails, hangs or crashes is a result, not an exception.</summary>
    /// <param name="suite">The tests.</param>
    /// <param name="cancellation">Ends the run, which then returns what it has measured.</param>
    /// <returns>A result for each test, or for each of its labelled regions.</returns>
    /// <exception cref="PerfCIException">A setting is out of range.</exception>
    public async Task<IReadOnlyList<TestResult>> RunAsync(TestSuite suite, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(suite);
        var run = new SuiteRun(test => new SamplingPlan(Settings.Over(test.Settings)))
        {
            Isolation = Isolation,
            Options = new()
            {
                Verbosity = Verbosity,
                OutputFolder = OutputFolder is null ? null : Path.GetFullPath(OutputFolder),
            },
        };

        // Away from the caller's synchronization context, which a caller that blocks would deadlock.
        var running = Task.Run(() => run.RunAsync(suite, cancellation), CancellationToken.None);
        var results = await running.ConfigureAwait(false);
        return [.. results.Tests.Select(NoteWords.AmongWarnings)];
    }
}
