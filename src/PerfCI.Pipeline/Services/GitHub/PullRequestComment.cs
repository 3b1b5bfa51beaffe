using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

internal enum CommentWhen
{
    Always,
    Changes,
    Never,
}

/// <summary>Decides whether a pull request gets PerfCI's comment, and what it says.</summary>
public static class PullRequestComment
{
    // GitHub takes 65,536 characters. The rest is for the marker and the last line.
    private const int MostReportBytes = 64_000;

    private static readonly Setting<CommentWhen?> When = new(
        "--comment",
        "When to comment on a GitHub pull request; changes stays silent until a test changes or breaks. Default: always.",
        Values.Choice<CommentWhen>()
    );

    private static readonly Setting<string?> Key = new(
        "--comment-key",
        "Keeps apart the comments of runs that share a workflow, job and testbed.",
        Values.Text("NAME")
    );

    public static IEnumerable<Setting> Settings => [When, Key];

    /// <summary>Any trouble is a warning.</summary>
    /// <param name="outcome">
    /// Null where the job ended without results, which must not leave an earlier pass standing.
    /// </param>
    internal static Task PublishAsync(CallContext call, CiJob job, Outcome? outcome) =>
        job.PullRequest is null
            ? Task.CompletedTask
            : AttemptAsync(call, (api, _) => WriteAsync(call, api, job, outcome, ofFork: false));

    /// <param name="call">Has the token, and is told what was done.</param>
    /// <param name="write">Takes the API and the repository's name, and says what it did.</param>
    internal static async Task AttemptAsync(CallContext call, Func<GitHubApi, string, Task<string>> write)
    {
        try
        {
            if (call.Get(When) == CommentWhen.Never)
                return;

            using var api = Connect(call);
            call.Audience.Tell(await write(api, Needed(call, "GITHUB_REPOSITORY")));
        }
        catch (GitHubException error)
            when (error is { Passing: false, Status: HttpStatusCode.Forbidden or HttpStatusCode.NotFound })
        {
            call.Warn(new PipelineNote.NoComment(error.Message, Forbidden: true));
        }
        catch (Exception error) when (error is GitHubException or PerfCIException)
        {
            call.Warn(new PipelineNote.NoComment(error.Message, Forbidden: false));
        }
    }

    internal static Task<string> WriteAsync(CallContext call, GitHubApi api, CiJob job, Outcome? outcome, bool ofFork)
    {
        var testbed = BuildIdentity.TestbedOf(call);
        var writer = string.Join('\n', job.Name, call.Variables["GITHUB_JOB"], testbed, call.Get(Key));
        var key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(writer)), 0, 8);
        var run = long.TryParse(job.BuildId, CultureInfo.InvariantCulture, out var id) ? id : 0;
        var create =
            call.Get(When) != CommentWhen.Changes
            || outcome is not { Passed: true }
            || outcome.Slips.Count + outcome.Results.CannotRun.Count > 0
            || new Findings(outcome).Notable.Count > 0;

        var source = ofFork
            ? ", as the fork's own run reported it"
            : $" on {MarkdownText.Code(SafeText.Shorten(testbed, 80))}";
        var thread = new CommentThread(api, Needed(call, "GITHUB_REPOSITORY"), job.PullRequest ?? "", call.Clock);
        return thread.WriteAsync(key, run, TextOf(job, source, outcome), create, call.Stopping);
    }

    private static GitHubApi Connect(CallContext call)
    {
        var token = Needed(call, "GITHUB_TOKEN");
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new GitHubException("GITHUB_TOKEN holds characters that no token has");
        return
            Uri.TryCreate(Needed(call, "GITHUB_API_URL"), UriKind.Absolute, out var root)
            && root.Scheme is "https" or "http"
            ? new(root, token, call.Clock)
            : throw new GitHubException("GITHUB_API_URL is not a web address");
    }

    private static string Needed(CallContext call, string variable) =>
        call.Variables[variable]?.Trim() is { Length: > 0 } value
            ? value
            : throw new GitHubException($"a comment needs {variable}, which is not set");

    private static string TextOf(CiJob job, string source, Outcome? outcome)
    {
        var log = WebAddress.Checked(job.Url) is { Length: > 0 } url ? $"[Its log](<{url}>)" : "Its log";
        var report = outcome is null
            ? $"### ❌ Performance tests could not be run\n\nThe job ended without results. {log} says why.\n\n"
            : MarkdownReport.Of(outcome, MostReportBytes, job.Url is null ? null : $"{job.Url}#artifacts");
        var commit =
            job.Commit is { } sha && sha.All(char.IsAsciiHexDigit) ? $" for {sha[..Math.Min(sha.Length, 12)]}" : "";
        return $"{report}<sub>PerfCI{commit}{source}. Each run updates this comment.</sub>\n";
    }
}
