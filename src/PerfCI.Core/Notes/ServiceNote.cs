namespace PerfCI.Core;

/// <summary>Notes about the CI service that runs the job.</summary>
public abstract record ServiceNote : Note
{
    /// <summary>Advice: how a job of GitHub Actions gets the right to push the history.</summary>
    public sealed record AllowPushOnGitHub : ServiceNote;

    /// <summary>Advice: how a job of GitLab CI gets the right to push the history.</summary>
    public sealed record AllowPushOnGitLab : ServiceNote;

    /// <summary>Advice: how a job of Azure Pipelines gets the right to push the history.</summary>
    public sealed record AllowPushOnAzure : ServiceNote;

    /// <summary>The results in another run's artifact were not taken.</summary>
    public sealed record ArtifactRefused(string Cause) : ServiceNote;
}
