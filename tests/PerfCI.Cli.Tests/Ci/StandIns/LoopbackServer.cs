using System.Net;
using System.Net.Sockets;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>Answers web requests on a free port of loopback, one at a time.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly HttpListener listener;

    public LoopbackServer(Action<HttpListenerContext> answer)
    {
        while (listener is not { IsListening: true })
        {
            using (var probe = new TcpListener(IPAddress.Loopback, 0))
            {
                probe.Start();
                Url = $"http://{probe.LocalEndpoint}";
            }

            listener = new() { Prefixes = { Url + "/" } };
            try
            {
                listener.Start();
            }
            catch (HttpListenerException)
            {
                // Another test took the port in between.
                listener = null;
            }
        }

        new Thread(() => Serve(answer)) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public void Dispose() => listener.Close();

    private void Serve(Action<HttpListenerContext> answer)
    {
        try
        {
            while (true)
                answer(listener.GetContext());
        }
        catch (Exception error) when (error is HttpListenerException or InvalidOperationException or IOException)
        {
            // The test is over.
        }
    }
}
