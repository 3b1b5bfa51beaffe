using System.Reflection;

namespace PerfCI;

/// <summary>The behaviour that comes with PerfCI. It uses the same hooks as any other plugin.</summary>
public static class StockPlugins
{
    /// <summary>
    /// Writes a line for each test, and at the end the totals and a table of the tests that failed or were incomplete.
    /// </summary>
    public static Plugin Progress(TextWriter output) => new ProgressPlugin(output);

    /// <summary>Writes the full account of each failure.</summary>
    public static Plugin FailureDiagnostics(TextWriter output) => new FailureDiagnosticsPlugin(output);

    /// <summary>Keeps logged messages up to a level in the results, and writes them if there is an output.</summary>
    public static Plugin Logging(Verbosity verbosity = Verbosity.Concise, TextWriter? output = null) =>
        new LoggingPlugin(verbosity, output);

    /// <summary>
    /// Evaluates the diagnostics of checks that hold, keeps them in the results' log, and writes them if there is an
    /// output.
    /// </summary>
    public static Plugin PassingDiagnostics(TextWriter? output = null) => new PassingDiagnosticsPlugin(output);

    /// <summary>Ends the run after the first test that fails.</summary>
    public static Plugin StopOnFailure() => new StopOnFailurePlugin();

    /// <summary>Evaluates every diagnostic, needed or not, and fails the tests of one that throws.</summary>
    public static Plugin ValidateDiagnostics() => new ValidateDiagnosticsPlugin();

    /// <summary>The plugins of a worker: those that the options ask for, then the suite's own.</summary>
    internal static IReadOnlyList<Plugin> For(Assembly suite, RunOptions options)
    {
        List<Plugin> plugins = [Logging(options.Verbosity)];
        if (options.StopOnFailure)
            plugins.Add(StopOnFailure());
        if (options.PassingDiagnostics)
            plugins.Add(PassingDiagnostics());
        if (options.ValidateDiagnostics)
            plugins.Add(ValidateDiagnostics());
        plugins.AddRange(SuitePlugins.Create(suite));
        return plugins;
    }
}
