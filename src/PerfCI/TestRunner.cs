using System.Reflection;

namespace PerfCI;

/// <summary>
/// Runs tests once in the calling process, without measuring them. A new runner has no plugins, and so writes nothing.
/// </summary>
public sealed class TestRunner
{
    /// <summary>The plugins, outermost first.</summary>
    public IList<Plugin> Plugins { get; } = [];

    /// <summary>The folder below which attached files land.</summary>
    public string OutputFolder { get; set; } = RunOptions.DefaultOutputFolder;

    /// <summary>A runner that writes progress, logs, failures and a closing table.</summary>
    /// <param name="output">
    /// Where to write, such as a <see cref="StreamWriter"/> on a file or a stream. The default is the console.
    /// </param>
    /// <param name="verbosity">The most detailed messages to log.</param>
    public static TestRunner WithTextOutput(TextWriter? output = null, Verbosity verbosity = Verbosity.Concise)
    {
        output ??= Console.Out;
        return new()
        {
            Plugins =
            {
                StockPlugins.Progress(output),
                StockPlugins.FailureDiagnostics(output),
                StockPlugins.Logging(verbosity, output),
            },
        };
    }

    /// <summary>Runs the tests of an assembly.</summary>
    /// <param name="suite">The assembly.</param>
    /// <param name="filter">Which tests to run. The default is all.</param>
    /// <returns>
    /// An invalid result for each class or method that cannot run, then a result for each test that had its turn.
    /// </returns>
    public IReadOnlyList<TestResult> Run(Assembly suite, Func<TestInfo, bool>? filter = null) =>
        Run(Discovery.Find(suite), filter);

    /// <summary>Runs the tests of one class.</summary>
    /// <param name="testClass">The class.</param>
    /// <param name="filter">Which tests to run. The default is all.</param>
    /// <returns>
    /// An invalid result for each class or method that cannot run, then a result for each test that had its turn.
    /// </returns>
    public IReadOnlyList<TestResult> Run(Type testClass, Func<TestInfo, bool>? filter = null) =>
        Run(Discovery.Find([testClass]), filter);

    internal IReadOnlyList<TestResult> Run(Discovered found, Func<TestInfo, bool>? filter)
    {
        var tests = found.Tests.Where(test => filter?.Invoke(test.Info) != false).ToList();
        if (tests.Count + found.Invalid.Count == 0)
            throw new PerfCIException(
                found.Tests.Count > 0
                    ? "The filter leaves no test to run."
                    : "There is no test to run. Mark public methods with [PerfTest]."
            );

        return Lifecycle
            .RunHosted(tests, found.Invalid, [.. Plugins], new OnceDriver(), new() { OutputFolder = OutputFolder })
            .Results;
    }

    private sealed class OnceDriver : ITestDriver
    {
        public void Drive(RunningTest test) => test.Call(() => Meter.RunOnce(test.Body.Invoke));

        public void Report(TestResult result)
        {
            // Nothing can be lost between here and the end of the run, which returns every result.
        }
    }
}
