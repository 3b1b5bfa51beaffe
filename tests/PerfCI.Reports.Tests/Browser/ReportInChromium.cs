using System.Collections.Concurrent;
using PuppeteerSharp;

namespace PerfCI.Reports.Tests;

/// <summary>One Chromium, and reports for it to open: the shop's, a load test's, and one whose every text is awkward.</summary>
public sealed class ReportInChromium : IAsyncLifetime, IDisposable
{
    private readonly Scratch scratch = new();
    private JenkinsServer server;
    private IBrowser browser;

    public async Task InitializeAsync()
    {
        var shop = Sample.Shop() with { Profiles = [Sample.Profile(Sample.Slow)] };
        scratch.Write(
            "shop/attachments/plot #1.svg",
            """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>"""
        );
        HtmlReport.Write(scratch.PathOf("shop"), shop, Sample.History(shop));
        HtmlReport.Write(scratch.PathOf("load"), LoadSample.Outcome(), Timeline.Empty);
        var awkward = Awkward.Outcome();
        HtmlReport.Write(scratch.PathOf("awkward"), awkward, Sample.History(awkward));
        scratch.Write(
            "script.html",
            """<!DOCTYPE html><link rel="icon" href="shop/report/perfci.svg"><script>document.title = "ran"</script>"""
        );

        server = new(scratch.Folder);
        browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Executable(),
                Timeout = 180_000,
                UserDataDir = scratch.PathOf("browser"),
                // Chromium's sandbox does not start as root, and no host but the tests' own is to be reached.
                Args =
                [
                    "--no-sandbox",
                    "--disable-gpu",
                    "--no-proxy-server",
                    "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
                ],
            }
        );
    }

    public async Task<Tab> OpenAsync(bool fromJenkins, string page, int width = 1280)
    {
        var tab = new Tab(
            await browser.NewPageAsync(),
            fromJenkins ? server.Address : new Uri(scratch.Folder + "/").AbsoluteUri
        );
        await tab.Page.SetViewportAsync(new() { Width = width, Height = 800 });
        await tab.Page.GoToAsync(tab.Root + page);
        return tab;
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
    }

    public void Dispose()
    {
        server?.Dispose();
        scratch.Dispose();
    }

    private static string Executable() =>
        Environment.GetEnvironmentVariable("CHROME_BIN")
        ?? Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }.Select(name =>
                    Path.Combine(folder, name)
                )
            )
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException(
            "Chromium was not found. Run scripts/test, or set CHROME_BIN to a Chrome or Edge."
        );
}

/// <summary>A browser tab that notes every console message, failed request and request that leaves the root.</summary>
public sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page, string root)
    {
        (Page, Root) = (page, root);
        page.DefaultNavigationTimeout = 120_000;
        page.Console += (_, said) => Faults.Enqueue(said.Message.Text);
        page.PageError += (_, error) => Faults.Enqueue(error.Message);
        page.RequestFailed += (_, failed) =>
            NoteIf(failed.Request.FailureText != "net::ERR_ABORTED", $"failed: {failed.Request.Url}");
        page.Request += (_, sent) =>
            NoteIf(!sent.Request.Url.StartsWith(root, StringComparison.Ordinal), $"outside: {sent.Request.Url}");
    }

    public IPage Page { get; }

    public string Root { get; }

    public ConcurrentQueue<string> Faults { get; } = [];

    /// <summary>The value of a JavaScript expression in <c>e</c> for each element that matches.</summary>
    public Task<T[]> AllAsync<T>(string selector, string expression) =>
        Page.EvaluateFunctionAsync<T[]>(
            $"selector => [...document.querySelectorAll(selector)].map(e => {expression})",
            selector
        );

    public Task<string[]> TextsAsync(string selector) => AllAsync<string>(selector, "e.textContent");

    public async Task PressEnterOnAsync(string link)
    {
        await Page.FocusAsync(link);
        await Task.WhenAll(Page.WaitForNavigationAsync(), Page.Keyboard.PressAsync("Enter"));
    }

    public ValueTask DisposeAsync() => Page.DisposeAsync();

    private void NoteIf(bool fault, string note)
    {
        if (fault)
            Faults.Enqueue(note);
    }
}
