namespace PerfCI.Internal;

/// <summary>
/// Decides how often a test is called, and takes its result. What it throws ends the run, and is thrown again after
/// teardown.
/// </summary>
internal interface ITestDriver
{
    /// <summary>
    /// Makes the test's calls. It is not asked where a shared fixture or class set-up has ended the test.
    /// </summary>
    void Drive(RunningTest test);

    /// <summary>
    /// Takes a result when its test ends, and a replacement if the teardown of its class or fixtures adds to it.
    /// </summary>
    void Report(TestResult result);
}
