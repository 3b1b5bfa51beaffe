namespace PerfCI.Internal;

/// <summary>The time after which a test counts as hung, in a worker and under dotnet test alike.</summary>
internal static class TestTimeout
{
    // Chosen, not measured: far beyond a healthy test, and well within the hour that CI services allow a job.
    public const int DefaultSeconds = 600;

    public static TimeSpan Of(ExperimentSettings settings) => settings.Timeout ?? TimeSpan.FromSeconds(DefaultSeconds);
}
