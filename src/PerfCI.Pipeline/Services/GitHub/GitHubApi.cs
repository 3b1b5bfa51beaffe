using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PerfCI.Reports;

namespace PerfCI.Pipeline;

/// <summary>
/// Calls GitHub's REST API. Every failure is a <see cref="GitHubException"/>, whose message never holds the token.
/// </summary>
internal sealed class GitHubApi : IDisposable
{
    private const int MostPages = 100;

    private readonly Uri root;
    private readonly string token;
    private readonly TimeProvider clock;
    private readonly HttpClient client = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(30),
        MaxResponseContentBufferSize = 64 << 20,
    };

    public GitHubApi(Uri root, string token, TimeProvider clock)
    {
        (this.root, this.token, this.clock) = (root, token, clock);
        client.DefaultRequestHeaders.Add("Accept", "application/vnd.github+json");
        client.DefaultRequestHeaders.Add("User-Agent", "PerfCI");
        client.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {token}");
    }

    public async Task<JsonElement> SendAsync(
        HttpMethod method,
        string path,
        JsonObject? body,
        CancellationToken stopping
    ) => (await SendAsync(method, AddressOf(path), body, stopping)).Json;

    /// <summary>The items of a list, a page being fetched only when it is reached.</summary>
    public async IAsyncEnumerable<JsonElement> ListAsync(
        string path,
        [EnumeratorCancellation] CancellationToken stopping
    )
    {
        var next = (Uri?)AddressOf($"{path}{(path.Contains('?') ? '&' : '?')}per_page=100");
        for (var page = 1; next is not null; page++)
        {
            // The token goes to the API's own host only.
            if (page > MostPages || next.GetLeftPart(UriPartial.Authority) != root.GetLeftPart(UriPartial.Authority))
                throw new GitHubException(
                    page > MostPages
                        ? $"the list has more than {MostPages} pages"
                        : "the list's next page is on another host"
                );

            (var items, next) = await SendAsync(HttpMethod.Get, next, null, stopping);
            foreach (
                var item in items.ValueKind == JsonValueKind.Array
                    ? items.EnumerateArray()
                    : throw new GitHubException("GitHub's answer is not a list") { Passing = true }
            )
                yield return item;
        }
    }

    public void Dispose() => client.Dispose();

    private Uri AddressOf(string path) => new($"{root.AbsoluteUri.TrimEnd('/')}/{path}");

    private async Task<(JsonElement Json, Uri? Next)> SendAsync(
        HttpMethod method,
        Uri address,
        JsonObject? body,
        CancellationToken stopping
    )
    {
        try
        {
            using var request = new HttpRequestMessage(method, address)
            {
                Content = body is null
                    ? null
                    : new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json"),
            };
            using var response = await client.SendAsync(request, stopping);
            var json = Parsed(await response.Content.ReadAsByteArrayAsync(stopping));
            return response.IsSuccessStatusCode
                ? (json, NextPage(response, address))
                : throw Refusal(response, json.Text("message") ?? "");
        }
        catch (Exception error)
            when (error is HttpRequestException
                || (error is OperationCanceledException && !stopping.IsCancellationRequested)
            )
        {
            throw new GitHubException($"GitHub did not answer ({WithoutToken(error.Message)})") { Passing = true };
        }
    }

    private GitHubException Refusal(HttpResponseMessage response, string reason)
    {
        var status = response.StatusCode;
        var said = $"GitHub answered {(int)status}{(reason.Length > 0 ? $" ({WithoutToken(reason)})" : "")}";
        var wait = status is HttpStatusCode.Forbidden or HttpStatusCode.TooManyRequests
            ? RateLimitWait(response, reason)
            : null;
        return new(said)
        {
            Status = status,
            Wait = wait,
            Passing = wait is not null || status >= HttpStatusCode.InternalServerError,
        };
    }

    // A 403 is a rate limit or a lack of permission, and only the first is worth waiting for.
    private TimeSpan? RateLimitWait(HttpResponseMessage response, string reason)
    {
        var now = response.Headers.Date ?? clock.GetUtcNow();
        if (response.Headers.RetryAfter is { } after)
            return after.Delta ?? after.Date - now;
        if (
            Header(response, "x-ratelimit-remaining") is "0"
            && uint.TryParse(Header(response, "x-ratelimit-reset"), CultureInfo.InvariantCulture, out var reset)
        )
            return DateTimeOffset.FromUnixTimeSeconds(reset) - now;
        return
            response.StatusCode == HttpStatusCode.TooManyRequests
            || reason.Contains("rate limit", StringComparison.OrdinalIgnoreCase)
            ? TimeSpan.FromMinutes(1)
            : null;
    }

    private string WithoutToken(string text) =>
        SafeText.Shorten(SafeText.Line(text.Replace(token, "***", StringComparison.Ordinal)), 200);

    private static Uri? NextPage(HttpResponseMessage response, Uri address) =>
        Header(response, "link")
            ?.Split('<')
            .Select(link => link.Split('>', 2))
            .FirstOrDefault(link => link is [_, var about] && about.Contains("rel=\"next\"", StringComparison.Ordinal))
            is [var next, _]
        && Uri.TryCreate(address, next, out var page)
            ? page
            : null;

    private static string? Header(HttpResponseMessage response, string name) =>
        response.Headers.TryGetValues(name, out var values) ? string.Join(',', values) : null;

    private static JsonElement Parsed(byte[] answer)
    {
        try
        {
            return JsonElement.Parse(answer);
        }
        catch (JsonException)
        {
            // In an outage the answer is a web page.
            return default;
        }
    }
}
