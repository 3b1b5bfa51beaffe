using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>Serves a folder's repositories on loopback through git's own backend, to whoever has the token.</summary>
internal sealed class GitServer : IDisposable
{
    private readonly LoopbackServer server;
    private readonly string folder;
    private readonly string token;

    public GitServer(string folder, string token)
    {
        (this.folder, this.token) = (folder, token);
        server = new(Answer);
    }

    public string Url => server.Url;

    public bool TakesPushes { get; set; }

    public void Dispose() => server.Dispose();

    private void Answer(HttpListenerContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var isPush = request.RawUrl.EndsWith("git-receive-pack", StringComparison.Ordinal);
        if (!HasToken(request) || (isPush && !TakesPushes))
        {
            response.StatusCode = HasToken(request) ? 403 : 401;
            response.AddHeader("WWW-Authenticate", "Basic realm=\"git\"");
            response.Close();
            return;
        }

        var answer = Backend(request);
        var end = answer.AsSpan().IndexOf("\r\n\r\n"u8);
        foreach (var header in Encoding.ASCII.GetString(answer, 0, end).Split("\r\n").Select(line => line.Split(": ")))
        {
            if (header[0] == "Status")
                response.StatusCode = int.Parse(header[1][..3], CultureInfo.InvariantCulture);
            else if (header[0] == "Content-Type")
                response.ContentType = header[1];
        }

        response.Close(answer[(end + 4)..], willBlock: true);
    }

    private bool HasToken(HttpListenerRequest request) =>
        request.Headers["Authorization"]?.Split(' ') switch
        {
            ["Bearer", var given] => given == token,
            ["Basic", var pair] => Encoding.UTF8.GetString(Convert.FromBase64String(pair)).Split(':')[^1] == token,
            _ => false,
        };

    private byte[] Backend(HttpListenerRequest request)
    {
        var start = new ProcessStartInfo("git", "http-backend")
        {
            Environment =
            {
                ["GIT_PROJECT_ROOT"] = folder,
                ["GIT_HTTP_EXPORT_ALL"] = "1",
                ["GIT_PROTOCOL"] = request.Headers["Git-Protocol"],
                ["REMOTE_USER"] = "job",
                ["REQUEST_METHOD"] = request.HttpMethod,
                ["PATH_INFO"] = request.Url.AbsolutePath,
                ["QUERY_STRING"] = request.Url.Query.TrimStart('?'),
                ["CONTENT_TYPE"] = request.ContentType,
                ["HTTP_CONTENT_ENCODING"] = request.Headers["Content-Encoding"],
            },
        };
        return Processes.RunAsync(start, "", request.InputStream.CopyTo).GetAwaiter().GetResult().Output;
    }
}
