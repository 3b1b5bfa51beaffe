namespace PerfCI.Cli.Tests.Comparing;

public sealed class ReachedSuiteTests(ReachedSuite suite) : IClassFixture<ReachedSuite>
{
    [Fact]
    public void Shards_merge_into_one_verdict_that_names_the_edit_once()
    {
        var text = suite.Merge("*", "run", "--results").Exits(1).Out;

        Assert.Contains("Failed: 2 tests are slower than main, 2 tests are unaffected.", text);
        Assert.Single(text.Split('\n'), line => line.Contains("It runs edited code: Cart.Total (lib/Cart.cs:5)."));
        Assert.Contains("Cart.Total calls Price.Lookup 10 times, and did once.", text);
        Assert.Contains("For the same cause, 1 more test got worse: Shop/", text);
        Assert.Matches(@"perfci accept Shop/\w+ Shop/\w+ --reason", text);
        Assert.DoesNotContain("report", text.Split("Totals")[1], StringComparison.OrdinalIgnoreCase);
        Assert.Contains("Why these tests were timed", suite.Scratch.Read("perfci-results/summary.md"));
        Assert.False(Path.Exists(suite.Scratch.PathOf(".perfci")));
    }

    [Fact]
    public void An_unaffected_test_has_no_figures_and_a_timed_one_says_why()
    {
        var merged = suite.Merge("*", "gate", "--json").Exits(1);
        var (unaffected, timed) = (merged.Test("Shop/Lookup"), merged.Test("Shop/Invoice"));

        Assert.True(unaffected.GetProperty("unaffected").GetBoolean());
        Assert.Equal("same", unaffected.GetProperty("verdict").GetString());
        Assert.Equal(System.Text.Json.JsonValueKind.Null, unaffected.GetProperty("median").ValueKind);
        Assert.Equal("it runs Cart.Total, which changed", timed.GetProperty("whyTimed").GetString());
        Assert.Equal(10, timed.GetProperty("calls")[0].GetProperty("value").GetInt32());
    }

    [Fact]
    public void The_annotation_stands_on_the_edited_line()
    {
        var outcome = PerfCI.Formats.ResultsJson.Read(suite.Outside.PathOf("shards/1/results.json"));

        Assert.Contains(Annotations.Of(outcome, suite.Scratch.Folder), command =>
            command.Contains("file=lib/Cart.cs,line=5,title=Slower")
        );
    }

    [Fact]
    public void Confirmation_clears_a_suspect_that_no_change_reaches()
    {
        // The history was recorded on a machine a thousand times as fast.
        const string Row = "1700000000000,0.001,Shop/Lookup,true\n";
        var fast = suite.Outside.Write("fast.csv", $"timeStamp,elapsed,label,success\n{Row}{Row}");
        string[] history = ["--db", suite.Outside.PathOf("fast.db"), "--branch", "main"];
        suite
            .Scratch.Perfci(["record", fast, "--commit", suite.Scratch.Git("rev-parse", "main").Trim(), .. history])
            .Exits(0);

        string[] briefly = ["--filter", "Shop/Lookup", "--samples", "4", "--warmup-time", "0.05"];
        var run = suite.Scratch.Perfci([
            "run",
            "perf",
            "--confirm",
            .. briefly,
            .. history,
            "--out",
            suite.Outside.PathOf("run"),
        ]);

        Assert.Contains("By the history, Shop/Lookup got worse. But no change since commit", run.Exits(0).Out);
    }

    [Fact]
    public void A_lost_shard_is_an_error() => Assert.Contains("2/2", suite.Merge("1", "gate").Exits(2).Error);

    [Fact]
    public void Measure_all_times_the_unaffected_within_the_total_time()
    {
        string[] briefly = ["--measure-all", "--total-time", "1ms", "--warmup-time", "0.05", "--json"];
        var compared = suite
            .Scratch.Perfci(["compare", "main", "perf", .. briefly, "--out", suite.Outside.PathOf("all")])
            .Exits(0);

        var tests = compared.Json.GetProperty("tests").EnumerateArray().ToList();
        Assert.All(tests, test => Assert.Equal("inconclusive", test.GetProperty("verdict").GetString()));
        Assert.Contains(tests, test => test.GetProperty("evidence").GetInt32() == 1);
        Assert.Contains("--total-time", compared.Json.GetProperty("notes").ToString());
    }
}
