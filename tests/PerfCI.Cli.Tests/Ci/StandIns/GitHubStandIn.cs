using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text.Json;

namespace PerfCI.Cli.Tests.Ci;

internal sealed record Comment(int Id, string Body, string Login = "github-actions[bot]", string Type = "Bot");

/// <param name="Repository">Where its branch is.</param>
internal sealed record OpenPullRequest(int Number, string Repository, string Branch, string Commit);

/// <summary>An answer that stands in for the next request of one method.</summary>
internal sealed record Fault(string Method, int Status, string Message = "", params string[] Headers)
{
    /// <summary>Whether the request has its effect all the same, as when only the answer is lost.</summary>
    public bool TakesEffect { get; init; }
}

/// <summary>GitHub's API for the comments of pull requests in team/shop, on loopback.</summary>
internal sealed class GitHubStandIn : IDisposable
{
    public const string Token = "stand-in-token-that-may-write";
    public const string ReadOnlyToken = "stand-in-token-that-may-read";
    public const string PersonalToken = "stand-in-token-of-a-user";

    private readonly ConcurrentDictionary<string, List<Comment>> threads = new();
    private readonly LoopbackServer server;
    private int lastId = 5000;

    public GitHubStandIn() => server = new(Answer);

    public string Url => $"{server.Url}/api/v3";

    public List<OpenPullRequest> PullRequests { get; } = [];

    public ConcurrentQueue<Fault> Faults { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public List<Comment> CommentsOn(int pullRequest) =>
        threads.GetOrAdd(pullRequest.ToString(CultureInfo.InvariantCulture), _ => []);

    public void Dispose() => server.Dispose();

    private void Answer(HttpListenerContext context)
    {
        var (request, response) = (context.Request, context.Response);
        Requests.Enqueue($"{request.HttpMethod} {request.Url.PathAndQuery}");
        var fault =
            Faults.TryPeek(out var next) && next.Method == request.HttpMethod && Faults.TryDequeue(out _) ? next : null;
        var (status, answer) = fault is { TakesEffect: false } ? default : Route(request, response);
        foreach (var header in fault?.Headers ?? [])
            response.Headers.Add(header);
        response.StatusCode = fault?.Status ?? status;
        response.Close(
            fault is { Status: >= 500 }
                ? "<html>Unicorn!</html>"u8.ToArray()
                : JsonSerializer.SerializeToUtf8Bytes(answer ?? Says(fault.Message)),
            willBlock: true
        );
    }

    private (int, object) Route(HttpListenerRequest request, HttpListenerResponse response)
    {
        var token = request.Headers["Authorization"]?.Split(' ')[^1];
        var body = request.HasEntityBody
            ? JsonSerializer.Deserialize<JsonElement>(request.InputStream).GetProperty("body").GetString()
            : null;
        switch (request.HttpMethod, request.Url.AbsolutePath.Split('/')[3..])
        {
            case var _ when token is not (Token or ReadOnlyToken or PersonalToken) || request.UserAgent is null:
                return (401, Says($"Bad credentials: {token}"));
            case ("GET", ["user"]) when token == PersonalToken:
                return (200, new { login = "robot" });
            case ("GET", ["user"]):
            case ("POST" or "PATCH", _) when token == ReadOnlyToken:
                return (403, Says("Resource not accessible by integration"));
            case var _ when body?.Length > 65_536:
                return (422, Says("Body is too long"));
            case ("GET", ["repos", "team", "shop", "issues", var number, "comments"]):
                return (200, Page(threads.GetOrAdd(number, _ => []), request, response));
            case ("GET", ["repos", "team", "shop", "pulls"]):
                return (200, PullRequestsFrom(request.QueryString["head"]));
            case ("POST", ["repos", "team", "shop", "issues", var number, "comments"]):
                threads
                    .GetOrAdd(number, _ => [])
                    .Add(token == PersonalToken ? new(++lastId, body, "robot", "User") : new(++lastId, body));
                return (201, new { id = lastId });
            case ("PATCH", ["repos", "team", "shop", "issues", "comments", var id]):
                var thread = threads.Values.Single(comments => comments.Exists(comment => $"{comment.Id}" == id));
                var place = thread.FindIndex(comment => $"{comment.Id}" == id);
                thread[place] = thread[place] with { Body = body };
                return (200, new { id });
            default:
                return (404, Says("Not Found"));
        }
    }

    private object[] PullRequestsFrom(string head) =>
        [
            .. PullRequests
                .Where(open => head == $"{open.Repository.Split('/')[0]}:{open.Branch}")
                .Select(open => new
                {
                    number = open.Number,
                    head = new { sha = open.Commit, repo = new { full_name = open.Repository } },
                }),
        ];

    private static object[] Page(List<Comment> comments, HttpListenerRequest request, HttpListenerResponse response)
    {
        var size = Math.Min(100, int.Parse(request.QueryString["per_page"] ?? "30", CultureInfo.InvariantCulture));
        var page = int.Parse(request.QueryString["page"] ?? "1", CultureInfo.InvariantCulture);
        var address = $"{request.Url.GetLeftPart(UriPartial.Path)}?per_page={size}";
        if (page * size < comments.Count)
            response.Headers.Add(
                "link",
                $"<{address}&page=1>; rel=\"first\", <{address}&page={page + 1}>; rel=\"next\""
            );
        return
        [
            .. comments
                .Skip((page - 1) * size)
                .Take(size)
                .Select(comment => new
                {
                    id = comment.Id,
                    body = comment.Body,
                    user = new { login = comment.Login, type = comment.Type },
                }),
        ];
    }

    private static object Says(string message) => new { message };
}
