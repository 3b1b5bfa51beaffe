namespace PerfCI.Cli.Tests.Golden;

/// <summary>What each command says when it cannot do its job.</summary>
public sealed class ErrorGoldenTests : GoldenTests
{
    private readonly string results;

    public ErrorGoldenTests() => results = new Shop(Session).Measure(Shop.Usual);

    [Fact]
    public async Task Usage()
    {
        await Session.TypeEachAsync(
            "rnu",
            "run --fliter x",
            "gate",
            $"gate {results} --threshold lots",
            $"gate {results} --branch \" \"",
            "run --isolation some",
            "init travis",
            "comment"
        );
        AssertTranscript("errors-usage");
    }

    [Fact]
    public async Task Settings()
    {
        string[] faulty =
        [
            """{ "treshold": "5%" }""",
            """{ "threshold": "5%", "threshold": "6%" }""",
            "{\n  \"maxTime\": \"soon\"\n}",
            """{ "tests": [{ "threshold": "5%" }] }""",
            """{ "tests": [{ "match": "*", "db": "x" }] }""",
            """{ "tests": {} }""",
            """{ "threshold": [5] }""",
            "[]",
        ];
        foreach (var text in faulty)
        {
            Session.ShowText("perfci.json", text);
            Session.Scratch.Write("perfci.json", text);
            await Session.TypeAsync($"gate {results}");
        }

        File.Delete("perfci.json");
        Session.Variables["PERFCI_MAX_BYTES"] = "plenty";
        await Session.TypeAsync($"gate {results}");
        AssertTranscript("errors-settings");
    }

    [Fact]
    public async Task Commands_that_read_results()
    {
        Session.Scratch.Write("notes.txt", "Nothing that was measured.\n");
        await Session.TypeEachAsync(
            "summary absent.json",
            "summary notes.txt",
            $"summary {results} --format jmetre",
            $"convert {results} -o .",
            $"convert {results} -o {results}",
            "record absent.json",
            $"gate {results} --baseline absent.json",
            $"gate {results} --out notes.txt",
            $"run --results {results} --filter x",
            "report",
            "report notes.txt"
        );
        AssertTranscript("errors-results");
    }

    [Fact]
    public async Task Commands_of_the_history()
    {
        await Session.TypeEachAsync(
            "history",
            "history --last 0",
            "history export all.zip",
            "history import absent.zip",
            "history import postgresql://me:secret@127.0.0.1/db",
            "history rename A B",
            "history rename A A",
            "changes",
            "backtest",
            "accept A --reason Why",
            "accept A --reason \" \"",
            "accept A --reason Why --to file",
            "accept A --reason Why --slower 5% --build 3",
            "accept A* --reason Why --slower 5%"
        );
        Session.Scratch.Write("perfci-accepted/a.json", """{ "test": "A", "raeson": "Why" }""");
        await Session.TypeAsync($"gate {results}");
        AssertTranscript("errors-history");
    }

    [Fact]
    public async Task Commands_that_measure()
    {
        await Session.TypeEachAsync(
            "run",
            "list absent",
            "test --command-name x",
            "test --command a --command b --command-name x",
            "run --command a perf",
            "run --command a --filter b",
            "run --command a --shard 3/2",
            "run --command a --shard 1/2",
            "run --command a --min-samples 9 --max-samples 5",
            "profile A",
            "compare",
            "compare old.dll"
        );
        Session.Scratch.Commit();
        await Session.TypeEachAsync(
            "compare mian",
            "bisect A --good main",
            "bisect A --good v9",
            "profile A --against v9"
        );
        AssertTranscript("errors-measuring");
    }
}
