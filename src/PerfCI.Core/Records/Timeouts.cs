namespace PerfCI.Core;

/// <summary>The library's own rule, for the stages that do not see its internals.</summary>
public static class Timeouts
{
    /// <summary>The time after which a test with these settings counts as hung.</summary>
    public static TimeSpan Of(ExperimentSettings settings) => TestTimeout.Of(settings);
}
