using System.Reflection;
using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Adapter;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Logging;

namespace PerfCI.TestAdapter;

/// <summary>Lists and runs suites for VSTest, which finds this class by the name of its assembly.</summary>
[FileExtension(".dll")]
[DefaultExecutorUri(Address)]
[ExtensionUri(Address)]
public sealed class VSTestAdapter : ITestDiscoverer, ITestExecutor, IDisposable
{
    internal const string Address = "executor://perfci/";

    private readonly CancellationTokenSource stopping = new();

    public void DiscoverTests(
        IEnumerable<string> sources,
        IDiscoveryContext discoveryContext,
        IMessageLogger logger,
        ITestCaseDiscoverySink discoverySink
    )
    {
        var takes = FilterOf(discoveryContext, logger);
        foreach (var test in sources.SelectMany(source => Load(source, logger).Cases).Where(takes))
            discoverySink.SendTestCase(VSTestListener.CaseOf(test));
    }

    public void RunTests(IEnumerable<string>? sources, IRunContext? runContext, IFrameworkHandle? frameworkHandle)
    {
        ArgumentNullException.ThrowIfNull(frameworkHandle);
        var takes = FilterOf(runContext, frameworkHandle);
        foreach (var source in sources ?? [])
            Run(source, takes, runContext, frameworkHandle);
    }

    /// <summary>Runs the tests that were chosen in an IDE, from an earlier listing.</summary>
    public void RunTests(IEnumerable<TestCase>? tests, IRunContext? runContext, IFrameworkHandle? frameworkHandle)
    {
        ArgumentNullException.ThrowIfNull(frameworkHandle);
        foreach (var ofSource in (tests ?? []).GroupBy(test => test.Source))
        {
            var ids = ofSource.Select(test => test.Id).ToHashSet();
            Run(ofSource.Key, test => ids.Remove(test.Id), runContext, frameworkHandle);
            foreach (var gone in ofSource.Where(test => ids.Contains(test.Id)))
                frameworkHandle.RecordResult(new(gone) { Outcome = TestOutcome.NotFound });
        }
    }

    public void Cancel() => stopping.Cancel();

    public void Dispose() => stopping.Dispose();

    private static HostedSuite Load(string source, IMessageLogger logger)
    {
        var suite = new HostedSuite(Assembly.LoadFrom(source));
        foreach (var warning in suite.Warnings)
            logger.SendMessage(TestMessageLevel.Warning, warning);
        return suite;
    }

    private static Func<SuiteCase, bool> FilterOf(IDiscoveryContext? context, IMessageLogger logger)
    {
        // The context of a listing has this method too, though its interface does not.
        var method = context?.GetType().GetMethod(nameof(IRunContext.GetTestCaseFilter));
        Func<string, TestProperty?> noProperty = _ => null;
        try
        {
            var expression = context is IRunContext run
                ? run.GetTestCaseFilter(SuiteCase.FilterProperties, noProperty)
                : method?.Invoke(context, [SuiteCase.FilterProperties, noProperty]) as ITestCaseFilterExpression;
            return test => expression?.MatchTestCase(VSTestListener.CaseOf(test), test.ValueOf) != false;
        }
        catch (Exception error) when (error.GetBaseException() is TestPlatformFormatException fault)
        {
            logger.SendMessage(TestMessageLevel.Error, fault.Message);
            return _ => false;
        }
    }

    private void Run(string source, Func<SuiteCase, bool> takes, IRunContext? context, IFrameworkHandle handle)
    {
        var suite = Load(source, handle);
        var folder = context?.TestRunDirectory ?? Path.Combine(Path.GetDirectoryName(source) ?? "", "TestResults");
        suite.Run([.. suite.Cases.Where(takes)], Path.GetFullPath(folder), new VSTestListener(handle), stopping.Token);
    }
}
