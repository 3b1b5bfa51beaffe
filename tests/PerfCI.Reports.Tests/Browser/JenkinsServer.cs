using System.Net;
using System.Net.Sockets;

namespace PerfCI.Reports.Tests;

/// <summary>Serves a folder on loopback with the content security policy that Jenkins puts on archived files.</summary>
internal sealed class JenkinsServer : IDisposable
{
    private const string Policy = "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self';";

    private readonly HttpListener listener = new();

    public JenkinsServer(string folder)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = $"http://{probe.LocalEndpoint}/job/shop/artifact/";
        }

        listener.Prefixes.Add(Address);
        listener.Start();
        _ = Task.Run(() => ServeAsync(folder));
    }

    public string Address { get; }

    public void Dispose() => listener.Close();

    private async Task ServeAsync(string folder)
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            var file = Path.Combine(
                folder,
                Uri.UnescapeDataString(context.Request.Url.AbsolutePath[new Uri(Address).AbsolutePath.Length..])
            );
            context.Response.Headers["Content-Security-Policy"] = Policy;
            context.Response.ContentType = Path.GetExtension(file) switch
            {
                ".css" => "text/css",
                ".svg" => "image/svg+xml",
                ".json" => "application/json",
                _ => "text/html",
            };
            context.Response.StatusCode = File.Exists(file) ? 200 : 404;
            context.Response.Close(File.Exists(file) ? await File.ReadAllBytesAsync(file) : [], willBlock: false);
        }
    }
}
