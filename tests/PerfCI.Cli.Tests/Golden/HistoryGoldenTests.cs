using static PerfCI.Cli.Tests.Golden.Shop;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>The commands that read files, or study the history and look after it.</summary>
public sealed class HistoryGoldenTests : GoldenTests
{
    private readonly Shop shop;

    public HistoryGoldenTests() => shop = new(Session);

    [Fact]
    public async Task Changes_and_backtest()
    {
        await shop.RecordAsync(45, build => [
                Total with
                {
                    Time = build < 20 ? 1.6 : 2.1,
                },
                Save with
                {
                    Time =
                        build == 12 ? 90
                        : build < 44 ? 50
                        : 30,
                },
                Search with
                {
                    Bytes = build < 30 ? 2048 : 4096,
                },
            ]);
        await Session.TypeEachAsync(
            "changes",
            "changes --json",
            "changes */Save --last 20",
            "changes Shop.CartTests/Safe"
        );
        await Session.TypeEachAsync("backtest", "backtest --json");
        await Session.TypeOnTerminalAsync("backtest --last 20 --threshold 10%");
        AssertTranscript("changes-and-backtest");
    }

    [Fact]
    public async Task Listing_and_upkeep()
    {
        await shop.RecordAsync(3);
        await Session.TypeEachAsync(
            $"record {shop.Measure([Total, Save with { Status = "failed" }])}",
            $"record {shop.Measure(Usual, "main")} --json",
            "history",
            "history --last 2 --json",
            "history --branch nowhere",
            "history Shop.CartTests/* --last 3",
            "history Shop.CartTests/Total --last 1 --json",
            "history Shop.CartTests/Safe"
        );
        await Session.TypeOnTerminalAsync("history");
        await Session.TypeEachAsync(
            "history rename Shop.CartTests/* Store.BasketTests/*",
            "history rename Shop.SearchTests/Find Shop.SearchTests/Seek --json",
            "history rename Shop.SearchTests/Seek Store.BasketTests/Save",
            "history export all.zip",
            "history export all.zip --json",
            "history import all.zip",
            "history import all.zip --db other.db",
            "history import all.zip --db third.db --json",
            "history drop 4",
            "history drop 3 --json",
            "history drop 99",
            "history prune",
            "history prune --keep 2",
            "history prune --keep 0 --json"
        );
        AssertTranscript("history");
    }

    [Fact]
    public async Task Sync()
    {
        await shop.RecordAsync(2);
        Session.Scratch.Git("init", "-b", "main");
        await Session.TypeAsync("sync");
        Session.Scratch.Git("init", "--bare", "remote.git");
        Session.Scratch.Git("remote", "add", "origin", "remote.git");
        await Session.TypeEachAsync("sync", "sync --db other.db --no-push --json");
        AssertTranscript("sync");
    }

    [Fact]
    public async Task Summary_and_convert()
    {
        var results = shop.Measure([Total, Search, Save with { Status = "failed" }]);
        await Session.TypeEachAsync($"summary {results}", $"summary {results} --json");
        await Session.TypeOnTerminalAsync($"summary {results}");
        await Session.TypeEachAsync($"convert {results} -o -", $"convert {results} --unit us -o fine.csv");
        Session.ShowFile("fine.csv");
        await Session.TypeAsync($"summary {shop.Measure([Save with { Status = "failed" }])}");
        AssertTranscript("summary-and-convert");
    }
}
