namespace PerfCI;

/// <summary>
/// Extends a run. A public plugin in a suite that has a constructor without arguments is used by the <c>perfci</c>
/// tool. No hook is called while a clock runs, and a hook that throws fails the tests of its step.
/// </summary>
public abstract class Plugin
{
    /// <summary>Surrounds each step of the run. The first plugin is outermost.</summary>
    /// <param name="current">The step.</param>
    /// <param name="proceed">
    /// Does the step and never throws. Not calling it filters the step's tests out, except that teardown always runs.
    /// </param>
    public virtual void Wrap(RunStep current, Action proceed) => proceed();

    /// <summary>Hears of a check that held. Of a measured test's many calls, only the first is reported.</summary>
    public virtual void OnCheckPassed(RunStep current, CheckResult check) { }

    /// <summary>Hears of a check that did not hold.</summary>
    public virtual void OnCheckFailed(RunStep current, CheckResult check) { }

    /// <summary>
    /// Hears of a logged message of any level. Of a measured test's many calls, the first and a failing one are
    /// reported.
    /// </summary>
    public virtual void OnLog(RunStep current, Verbosity level, LazyText message) { }

    /// <summary>Hears of an exception that the tested code did not catch.</summary>
    public virtual void OnException(RunStep current, Exception exception) { }
}
