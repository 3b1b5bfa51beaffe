using System.Diagnostics;
using System.Reflection;
using System.Runtime.ExceptionServices;

namespace PerfCI.TestAdapter;

/// <summary>Runs each test once and untimed in the platform's own process, which a debugger is attached to.</summary>
internal sealed class OnceRun(Assembly suite, string outputFolder, IListener listener, CancellationToken stopping)
{
    // That of a worker's main thread on Linux. Other threads get far less, which deep recursion would overflow.
    private const int StackBytes = 8 << 20;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Returns why the run ended early, if it did.</summary>
    public string? Run(IReadOnlyList<SuiteCase> tests)
    {
        foreach (var alike in tests.GroupBy(test => test.Info.Job.ProcessKey))
        {
            if (RunAlike([.. alike]) is { } stopReason)
                return stopReason;
        }

        return null;
    }

    private string? RunAlike(List<SuiteCase> tests)
    {
        using var surroundings = new Surroundings(suite, tests[0].Info.Job);
        using var console = new CapturedConsole();
        var driver = new OnceDriver(tests, outputFolder, console, listener, stopping);
        var options = new RunOptions { OutputFolder = outputFolder };
        RunEnd? end = null;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(RunAll, StackBytes) { IsBackground = true, Name = "PerfCI tests" };
        thread.Start();
        while (!thread.Join(WatchInterval))
        {
            // A hung test keeps its thread and whatever it holds, so no other can be trusted to run here.
            if (!Debugger.IsAttached && driver.FailIfHung() is { } hung)
                return $"{hung.Info.Name} hung before it.";
        }

        fault?.Throw();
        driver.TellAll();
        return end?.StopReason;

        void RunAll()
        {
            try
            {
                List<RunnableTest> runnable = [.. tests.Select(test => test.Runnable).OfType<RunnableTest>()];
                end = Lifecycle.Run(runnable, [driver, .. StockPlugins.For(suite, options)], driver, options);
            }
            catch (Exception error)
            {
                fault = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
