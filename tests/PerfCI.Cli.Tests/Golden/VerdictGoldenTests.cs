using static PerfCI.Cli.Tests.Golden.Shop;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>The verdicts that come from a history or a file.</summary>
public sealed class VerdictGoldenTests : GoldenTests
{
    private readonly Shop shop;

    public VerdictGoldenTests() => shop = new(Session);

    private static Timed[] Changed =>
        [Total with { Time = 2.4 }, Save with { Time = 30 }, Search with { Bytes = 4096 }];

    [Fact]
    public async Task Nothing_changed()
    {
        await shop.RecordAsync(12);
        await GateAsync(shop.Measure(Usual));
        AssertTranscript("gate-same");
    }

    [Fact]
    public async Task Slower_faster_and_allocating_more()
    {
        await shop.RecordAsync(12);
        await GateAsync(shop.Measure(Changed));
        foreach (var file in Directory.GetFiles("out").Select(Path.GetFileName).Order(StringComparer.Ordinal))
        {
            if (Path.GetExtension(file) is ".csv" or ".xml" or ".json")
                Session.ShowFile($"out/{file}");
        }

        AssertTranscript("gate-changed");
    }

    [Fact]
    public async Task Budgets_and_report_only()
    {
        await shop.RecordAsync(12);
        Session.Scratch.Write(
            "perfci.json",
            """
            { "tests": [{ "match": "*/Save", "maxTime": "20ms" }, { "match": "Shop.SearchTests/*", "maxBytes": "1kB" }] }
            """
        );
        await GateAsync(shop.Measure(Usual));
        await GateAsync($"{shop.Measure(Changed)} --report-only");
        AssertTranscript("gate-budgets");
    }

    [Fact]
    public async Task Missing_new_and_broken_tests()
    {
        await shop.RecordAsync(12);
        await GateAsync(shop.Measure([Total, Save, new("Shop.SearchTests/Suggest", 3)]));
        Timed[] broken =
        [
            Total with
            {
                Status = "failed",
            },
            Save with
            {
                Status = "invalid",
            },
            Search with
            {
                Status = "filtered",
            },
        ];
        await GateAsync(shop.Measure(broken));
        Session.ShowFile("out/junit.xml");
        AssertTranscript("gate-missing-and-broken");
    }

    [Fact]
    public async Task Another_machine()
    {
        await shop.RecordAsync(12);
        await GateAsync(shop.Measure([Total with { Time = 2.2 }, Save with { Time = 56 }, Search], cpu: "Other 5000"));
        AssertTranscript("gate-another-machine");
    }

    [Fact]
    public async Task Drift()
    {
        static Timed[] Creeping(int build) => [Total with { Time = 1.6 * (1 + (0.004 * build)) }, Save, Search];
        await shop.RecordAsync(50, Creeping);
        await GateAsync(shop.Measure(Creeping(50)));
        await Session.TypeAsync("changes --branch main");
        AssertTranscript("gate-drift");
    }

    [Fact]
    public async Task No_baseline_a_short_one_and_a_file()
    {
        var (before, after) = (shop.Measure(Usual), shop.Measure(Changed));
        await Session.TypeEachAsync(
            $"gate {before} --base main",
            $"gate {before} --base main --require-baseline",
            $"gate {after} --baseline {before}",
            $"gate {after} --baseline {before} --threshold 20%"
        );
        await shop.RecordAsync(2);
        await Session.TypeAsync($"gate {shop.Measure(Changed)} --base main");
        AssertTranscript("gate-baselines");
    }

    [Fact]
    public async Task Accepted_in_a_file()
    {
        await shop.RecordAsync(12);
        var results = shop.Measure(Changed);
        await Session.PrepareAsync($"gate {results} --base main --out perfci-results", exitCode: 1);
        await Session.TypeAsync("accept Shop.* --reason \"Totals now include tax\" --branch feature");
        foreach (var file in Directory.GetFiles("perfci-accepted").Order(StringComparer.Ordinal))
            Session.ShowFile(file.Replace('\\', '/'));
        await GateAsync(results);
        await Session.TypeAsync($"gate {shop.Measure([Total with { Time = 4.8 }, Save, Search])} --base main");
        await Session.TypeAsync("accept Shop.CartTests/Save --slower 30% --reason Safer --json");
        AssertTranscript("accept-file");
    }

    [Fact]
    public async Task A_slowdown_on_main_fails_until_it_is_accepted()
    {
        await shop.RecordAsync(12);
        string Slow() => shop.Measure([Total with { Time = 2.4 }, Save, Search], "main");
        await Session.TypeAsync($"run --results {Slow()}");
        await Session.TypeAsync($"run --results {Slow()} --confirm");
        await Session.TypeAsync("history --last 3");
        await Session.TypeAsync("accept */Total* --reason \"Totals now include tax\" --branch main");
        await Session.TypeAsync($"run --results {Slow()}");
        await Session.TypeAsync("report --branch main");
        await Session.TypeAsync("report perfci-results --json");
        AssertTranscript("accept-history");
    }

    [Fact]
    public async Task In_GitHub_Actions()
    {
        await shop.RecordAsync(12);
        using var github = new GitHubScene(Session);
        foreach (var tests in (Timed[][])[Changed, Usual, [Total with { Status = "failed" }, Save]])
        {
            await Session.TypeAsync($"run --results {shop.Measure(tests)} --no-record");
            github.ShowStep();
        }

        await Session.TypeAsync("comment --out nowhere");
        github.ShowComment();
        AssertTranscript("github");
    }

    private async Task GateAsync(string arguments)
    {
        await Session.TypeAsync($"gate {arguments} --base main --out out");
        Session.ShowFile("out/summary.md");
        await Session.TypeOnTerminalAsync($"gate {arguments} --base main");
        await Session.TypeAsync($"gate {arguments} --base main --json");
    }
}
