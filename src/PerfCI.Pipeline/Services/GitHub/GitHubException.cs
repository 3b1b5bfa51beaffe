using System.Net;

namespace PerfCI.Pipeline;

/// <summary>A call of GitHub's API that failed. The message is a clause without a full stop.</summary>
internal sealed class GitHubException(string message) : Exception(message)
{
    /// <summary>Null where there was no answer.</summary>
    public HttpStatusCode? Status { get; init; }

    /// <summary>Whether the trouble may pass, as an outage or a rate limit does.</summary>
    public bool Passing { get; init; }

    /// <summary>How long GitHub asked to be left alone.</summary>
    public TimeSpan? Wait { get; init; }
}
