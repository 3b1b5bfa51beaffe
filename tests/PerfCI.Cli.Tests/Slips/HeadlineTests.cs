using System.Text.Json;
using PerfCI.Cli.Tests.Golden;

namespace PerfCI.Cli.Tests.Slips;

public sealed class HeadlineTests : SlipTests
{
    [Fact]
    public async Task A_missing_test_is_counted_in_every_output_and_can_fail_the_build()
    {
        await Perfci($"record {Table("r.csv", ("A", 10), ("B", 10))}");

        Assert.Contains(
            "Passed with caveats: no slowdown was found",
            await Perfci($"run --no-record --results {Took(10)}")
        );
        Assert.Contains("1 test is missing", Summary);
        Assert.Contains("Passed with caveats", Scratch.Read("perfci-results/report/index.html"));
        await Perfci("gate r.csv --fail-on drift,inconclusive");
        await Perfci("gate r.csv --fail-on missing --report-only");

        Scratch.Write("perfci.json", """{ "failOn": ["missing", "drift"] }""");
        var json = JsonElement.Parse(await Perfci("gate r.csv --json", 1));
        Assert.Equal("Failed: 1 test is missing", json.GetProperty("headline").GetString());
        Assert.True(json.GetProperty("lapses")[0].GetProperty("blocks").GetBoolean());

        await Perfci("run --no-record --results r.csv", 1);
        Assert.Contains("<failure type=\"unchecked\"", Scratch.Read("perfci-results/junit.xml"));
        Assert.Contains("\"fail\"", await Perfci("report perfci-results --json"));
        await Perfci("gate r.csv --fail-on none");
        Assert.Contains("is not none, or a list of", await Perfci("gate r.csv --fail-on lost", 2));
    }

    [Fact]
    public async Task A_build_that_shares_no_test_with_its_baseline_was_not_compared()
    {
        await Perfci($"record {Table("r.csv", ("Old", 10))} --branch main");

        var said = await Perfci($"gate {Took(10)} --branch main");

        Assert.Contains("Not compared: 1 test measured, 1 test is missing, main has none of these tests.", said);
        await Perfci("gate r.csv --branch main --fail-on inconclusive", 1);
    }

    [Fact]
    public async Task Only_a_newly_skipped_test_fails_as_missing()
    {
        var shop = new Shop(Session);
        await shop.RecordAsync(3, _ => [Shop.Total, Shop.Save, Shop.Search with { Status = "filtered" }]);
        string Skipping(Timed test) =>
            shop.Measure([
                .. Shop.Usual.Select(own => own == test || own == Shop.Search ? own with { Status = "filtered" } : own),
            ]);

        Assert.Contains("1 test was skipped", await Perfci($"gate {Skipping(Shop.Search)} --fail-on missing"));
        Assert.Contains("2 tests were skipped", await Perfci($"gate {Skipping(Shop.Save)} --fail-on missing", 1));
    }

    [Fact]
    public async Task A_rule_that_fits_no_test_is_named_with_the_nearest()
    {
        Scratch.Write("perfci.json", """{ "tests": [{ "match": "Shop.CartTests/Total", "maxTime": "1ms" }] }""");
        var renamed = Table("r.csv", ("Shop.Search/Find", 10), ("Shop.BasketTests/Total(N=1)", 10));

        await Perfci($"run --results {renamed}");

        Assert.Contains("\"Shop.CartTests/Total\" fits no test", Summary);
        Assert.Contains("The nearest test is \"Shop.BasketTests/Total(N=1)\"", Summary);
        await Perfci("gate r.csv --fail-on missing", 1);
        Assert.Contains(
            "over its budget",
            await Perfci($"gate {Table("r.csv", ("Shop.CartTests/Total(N=1)", 10))}", 1)
        );
    }

    [Fact]
    public async Task A_rule_for_another_jobs_suite_is_not_idle()
    {
        Scratch.Write("perfci.json", """{ "tests": [{ "match": "Other", "maxTime": "1s" }] }""");
        await Perfci($"record {Took(10)}");
        await Perfci($"record {Table("other.csv", ("Other", 10))}");

        await Perfci($"gate {Took(10)} --fail-on missing");
    }

    [Theory]
    [InlineData("""{ "threshold": "500%" }""", "threshold from unset to 500%")]
    [InlineData("""{ "tests": [{ "match": "A", "reportOnly": true }] }""", "reportOnly of \"A\" from unset to true")]
    [InlineData("""{ "db": "empty.db" }""", "db from unset to empty.db")]
    public async Task A_change_of_the_settings_is_named_with_the_verdict_without_it(string settings, string change)
    {
        await HistoryOnMainAsync();
        Scratch.Git("checkout", "-b", "topic");
        Scratch.Write("perfci.json", settings);
        Scratch.Commit();

        await Perfci($"run --no-record --results {Took(30)} --base main");

        Assert.Contains(change, Summary);
        Assert.Contains("the earlier perfci.json would have failed this build", Summary);
        Assert.Contains("would have been \"Failed: 1 test is slower than main\" (A)", Summary);
        await Perfci($"gate {Took(30)} --base main --fail-on inconclusive", 1);
        await Perfci($"gate {Took(10)} --base main --fail-on inconclusive");
    }

    [Fact]
    public async Task Accept_on_a_branch_finds_the_tests_of_main()
    {
        await HistoryOnMainAsync();
        Scratch.Git("checkout", "-b", "topic");

        Assert.Contains("A is in the history", await Perfci("accept A --reason More", 2));
        Assert.Contains("A may be up to 10% slower", await Perfci("accept ?* --slower 10% --reason More"));
        await Perfci($"record {Took(30)}");
        await Perfci($"gate {Took(30)}", 1);
        await Perfci("accept A --reason More");
        await Perfci($"gate {Took(30)}");
    }

    [Fact]
    public async Task A_file_that_is_its_own_baseline_was_not_compared() =>
        Assert.Contains("Not compared: ", await Perfci($"gate {Took(10)} --baseline r.csv"));
}
