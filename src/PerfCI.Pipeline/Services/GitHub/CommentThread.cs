using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PerfCI.Pipeline;

/// <summary>The comments of one pull request, among which PerfCI keeps one up to date.</summary>
internal sealed class CommentThread(GitHubApi api, string repository, string pullRequest, TimeProvider clock)
{
    private const int MostAttempts = 4;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private string Comments => $"repos/{repository}/issues/{Uri.EscapeDataString(pullRequest)}/comments";

    /// <summary>Puts the text in the comment that has this key. Returns what was done, as a sentence.</summary>
    /// <param name="run">Orders the writers, so that a slow run cannot replace the verdict on a later commit.</param>
    /// <param name="create">Whether to add the comment if it is not there yet.</param>
    public async Task<string> WriteAsync(string key, long run, string text, bool create, CancellationToken stopping)
    {
        var start = clock.GetTimestamp();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                // Each attempt looks again: a comment may have been made although its answer was lost.
                return await WriteOnceAsync($"<!-- perfci {key} ", run, text, create, stopping);
            }
            catch (GitHubException error) when (error.Passing && attempt < MostAttempts)
            {
                var wait = TimeSpan.FromSeconds(Math.Max(error.Wait?.TotalSeconds ?? attempt, 1));
                if (clock.GetElapsedTime(start) + wait > Patience)
                    throw;
                await Task.Delay(wait, clock, stopping);
            }
        }
    }

    private async Task<string> WriteOnceAsync(
        string marker,
        long run,
        string text,
        bool create,
        CancellationToken stopping
    )
    {
        var body = new JsonObject
        {
            ["body"] = string.Create(CultureInfo.InvariantCulture, $"{marker}{run} -->\n{text}"),
        };
        await foreach (var comment in api.ListAsync(Comments, stopping))
        {
            if (
                comment.Text("body") is not { } old
                || !old.StartsWith(marker, StringComparison.Ordinal)
                || !await IsOwnAsync(comment, stopping)
            )
                continue;
            if (
                long.TryParse(old[marker.Length..].Split(' ', 2)[0], CultureInfo.InvariantCulture, out var writer)
                && writer > run
            )
                return $"The comment on pull request {pullRequest} is from a later run, and stays as it is.";
            if (await TryUpdateAsync(comment, body, stopping))
                return $"Updated the comment on pull request {pullRequest}.";
        }

        if (!create)
            return $"Nothing changed, so pull request {pullRequest} gets no comment.";

        await api.SendAsync(HttpMethod.Post, Comments, body, stopping);
        return $"Commented on pull request {pullRequest}.";
    }

    private async Task<bool> TryUpdateAsync(JsonElement comment, JsonObject body, CancellationToken stopping)
    {
        try
        {
            await api.SendAsync(
                HttpMethod.Patch,
                $"repos/{repository}/issues/comments/{Uri.EscapeDataString(comment.Text("id") ?? "")}",
                body,
                stopping
            );
            return true;
        }
        catch (GitHubException error) when (error.Status == HttpStatusCode.NotFound)
        {
            // It was deleted since it was listed.
            return false;
        }
    }

    // Anyone can paste the marker, and a token that may write can edit other people's comments.
    private async Task<bool> IsOwnAsync(JsonElement comment, CancellationToken stopping)
    {
        if (comment.Text("user", "type") is not "User")
            return true;

        try
        {
            return (await api.SendAsync(HttpMethod.Get, "user", null, stopping)).Text("login")
                == comment.Text("user", "login");
        }
        catch (GitHubException error) when (!error.Passing)
        {
            // A workflow's own token belongs to no user.
            return false;
        }
    }
}
