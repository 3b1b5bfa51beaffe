using System.Globalization;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>A load test that is judged, budgeted and accepted by several measures.</summary>
public sealed class MeasuresGoldenTests : GoldenTests
{
    private const string Judged = "--judge median,p95,error-rate,throughput";

    [Fact]
    public async Task Each_measure_of_a_load_test()
    {
        await RecordAsync();
        await Session.TypeAsync($"gate {Load()} --branch topic --base main {Judged}");
        await Session.TypeAsync($"gate {Load(failing: 40)} --branch topic --base main {Judged} --max-error-rate 5");
        await Session.TypeAsync(
            $"gate {Load(tail: 3, failing: 40, requests: 200)} --branch topic --base main {Judged} --out out"
        );
        Session.ShowFile("out/summary.md");
        Session.ShowFile("out/junit.xml");

        await Session.TypeAsync("accept cart --reason Wanted --to file --out out");
        Session.ShowFile(Assert.Single(Directory.GetFiles("perfci-accepted")));
        await Session.TypeAsync($"gate load.jtl --branch topic --base main {Judged}");
        await Session.TypeAsync(
            $"gate {Load(tail: 6, failing: 40, requests: 200)} --branch topic --base main {Judged}"
        );
        AssertTranscript("measures-judged");
    }

    [Fact]
    public async Task Budgets_on_any_measure()
    {
        Session.Scratch.Write(
            "perfci.json",
            """
            { "judge": ["P95", "error-rat"],
              "tests": [{ "match": "cart", "budget": { "p99": "150ms", "error-rate": "1%", "throughput": 50, "size": "1kB" } }] }
            """
        );
        await Session.TypeAsync(
            $"gate {Load(tail: 3, failing: 40, home: 0)} --baseline {Load(file: "base.jtl", home: 0)}"
        );
        await Session.TypeEachAsync(
            "gate load.jtl --budget p95",
            "gate load.jtl --budget p95=1%",
            "gate load.jtl --budget error-rate=200%",
            "gate load.jtl --judge p95=3ms",
            "accept cart --reason Wanted --allow queries"
        );
        AssertTranscript("measures-budgets");
    }

    private async Task RecordAsync()
    {
        for (var build = 1; build <= 8; build++)
            await Session.PrepareAsync($"record {Load()} --branch main --build {build}");
    }

    /// <summary>Twenty seconds of requests to two pages. Every tenth of the cart's is slow.</summary>
    private string Load(double tail = 1, int failing = 1, int requests = 400, int home = 1, string file = "load.jtl")
    {
        var rows = Rows("home", 400, 1, home)
            .Concat(Rows("cart", requests, tail, failing))
            .Order(StringComparer.Ordinal);
        Session.Scratch.Write(file, $"timeStamp,elapsed,label,responseCode,success\n{string.Concat(rows)}");
        return file;
    }

    private static IEnumerable<string> Rows(string page, int requests, double tail, int failing) =>
        Enumerable
            .Range(0, requests)
            .Select(request =>
            {
                var start = 1_780_000_000_000 + (20_000 * request / requests);
                var elapsed = request % 10 == 9 ? 100 * tail : 50 + (request % 5);
                var ending = request % 2 == 0 && request < 2 * failing ? "503,false" : "200,true";
                return string.Create(CultureInfo.InvariantCulture, $"{start},{elapsed},{page},{ending}\n");
            });
}
