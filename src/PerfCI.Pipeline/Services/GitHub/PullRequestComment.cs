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
    internal static async Task PublishAsync(CallContext call, CiJob job, Outcome? outcome)
    {
        try
        {
            if (job.PullRequest is { } number && call.Get(When) != CommentWhen.Never)
                call.Audience.Tell(await WriteAsync(call, job, number, outcome));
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

    private static async Task<string> WriteAsync(CallContext call, CiJob job, string number, Outcome? outcome)
    {
        string Needed(string variable) =>
            call.Variables[variable]?.Trim() is { Length: > 0 } value
                ? value
                : throw new GitHubException($"a comment needs {variable}, which is not set");

        var token = Needed("GITHUB_TOKEN");
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new GitHubException("GITHUB_TOKEN holds characters that no token has");
        if (
            !Uri.TryCreate(Needed("GITHUB_API_URL"), UriKind.Absolute, out var root)
            || root.Scheme is not ("https" or "http")
        )
            throw new GitHubException("GITHUB_API_URL is not a web address");

        var testbed = BuildIdentity.TestbedOf(call);
        var key = Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    string.Join('\n', job.Name, call.Variables["GITHUB_JOB"], testbed, call.Get(Key))
                )
            ),
            0,
            8
        );
        var run = long.TryParse(job.BuildId, CultureInfo.InvariantCulture, out var id) ? id : 0;
        var create =
            call.Get(When) != CommentWhen.Changes
            || outcome is not { Passed: true }
            || outcome.Slips.Count + outcome.Results.CannotRun.Count > 0
            || new Findings(outcome).Notable.Count > 0;

        using var api = new GitHubApi(root, token, call.Clock);
        return await new CommentThread(api, Needed("GITHUB_REPOSITORY"), number, call.Clock).WriteAsync(
            key,
            run,
            TextOf(job, testbed, outcome),
            create,
            call.Stopping
        );
    }

    private static string TextOf(CiJob job, string testbed, Outcome? outcome)
    {
        var report = outcome is null
            ? $"### ❌ Performance tests could not be run\n\nThe job ended without results. {(WebAddress.Checked(job.Url) is { Length: > 0 } url ? $"[Its log](<{url}>)" : "Its log")} says why.\n\n"
            : MarkdownReport.Of(outcome, MostReportBytes, job.Url is null ? null : $"{job.Url}#artifacts");
        var commit =
            job.Commit is { } sha && sha.All(char.IsAsciiHexDigit) ? $" for {sha[..Math.Min(sha.Length, 12)]}" : "";
        return $"{report}<sub>PerfCI{commit} on {MarkdownText.Code(SafeText.Shorten(testbed, 80))}. Each run updates this comment.</sub>\n";
    }
}
