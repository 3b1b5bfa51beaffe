using System.Text.Json;
using PerfCI.History;

namespace PerfCI.Cli.Tests.Histories;

public sealed class HistoryCommandTests : IDisposable
{
    private const string Total = "Shop.Cart/Total(Items=10)";

    private readonly Scratch scratch = new();
    private readonly HistoryStore history;

    public HistoryCommandTests()
    {
        history = HistoryStore.Open(scratch.PathOf(".perfci/history.db"));
        Add("1", "linux", 200, Total, "Shop.Cart/Save <write>", "Shop.Cart/TotalOfTax");
        Add("2", "linux", 100, Total);
        Add("2", "windows", 1, "Shop.Cart/Save <write>");
    }

    public void Dispose()
    {
        history.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void It_lists_every_build_or_those_that_measured_a_test()
    {
        Assert.Equal(["1", "2", "2"], Listed().Select(build => build.GetProperty("id").GetString()));
        Assert.Equal(
            [200, 100],
            Listed(Total).Select(build => build.GetProperty("tests")[0].GetProperty("median").GetDouble())
        );
        Assert.Single(Listed("Shop.Cart/Save", "--testbed", "windows"));
    }

    [Fact]
    public void Builds_of_one_id_are_told_apart_by_their_commits()
    {
        var first = history.Builds(new("windows", "main")).Single() with { Id = "7", Commit = new('a', 40) };
        var test = new TestResult { Name = "size" };
        history.Add(first, new() { Tests = [test] });
        history.Add(first with { Commit = new('b', 40) }, new() { Tests = [test] });

        Assert.Contains($"at commit {first.Commit}", History("drop", "7").Exits(2).Error);
        History("drop", "7", "--commit", "bbbb").Exits(0);
        Assert.Equal([first.Commit], Listed("size").Select(build => build.GetProperty("commit").GetString()));
    }

    [Fact]
    public void A_test_is_listed_with_each_of_its_measures()
    {
        var build = history.Builds(new("windows", "main")).Single();
        var facts = new TestFacts { Figures = [new(Measure.Counted("Queries"), 41)] };
        var judged = new Dictionary<string, Standing> { ["Queries"] = Standing.Judged | Standing.Worse };
        history.Add(build, new() { Tests = [new TestResult { Name = "load" }.WithFacts(facts)] }, _ =>
            new(Standing.Judged | Standing.Worse) { Measures = judged }
        );

        Assert.Matches(@"Queries +Samples +Note\s.* 41 +0 +worse Queries", History("load").Exits(0).Out);
        var queries = Listed("load").Single().GetProperty("tests")[0].GetProperty("measures").GetProperty("Queries");
        Assert.Equal((41, true), (queries.GetProperty("value").GetInt32(), queries.GetProperty("worse").GetBoolean()));
    }

    [Fact]
    public void The_table_shows_each_change_and_a_mistyped_name_gets_a_hint()
    {
        Assert.Matches(@"100 s +-50%", History(Total).Exits(0).Out);
        Assert.Contains($"Did you mean \"{Total}\"?", History("Shop.Cart/Totl(Items=10)").Exits(0).Error);
    }

    [Fact]
    public void A_rename_takes_parameters_and_regions_along_and_may_have_a_star()
    {
        History("rename", "Shop.Cart/Total", "Shop.Cart/Sum").Exits(0);
        History("rename", "Shop.Cart/*", "Store.Basket/*").Exits(0);

        Assert.Equal(
            ["Store.Basket/Sum(Items=10)", "Store.Basket/Save <write>", "Store.Basket/TotalOfTax"],
            history.Survey(history.Builds(BuildQuery.All)).Tests
        );
    }

    [Theory]
    [InlineData("has both", "rename", Total, "Shop.Cart/TotalOfTax")]
    [InlineData("No recorded build has a test", "rename", "Nothing", "Something")]
    [InlineData("Choose one with --testbed", "drop", "1", "2")]
    [InlineData("no such build", "drop", "1", "9")]
    [InlineData("would have no effect on drop", Total, "drop", "1")]
    [InlineData("--last is not an option", "--last", "1", "prune", "--keep", "1")]
    [InlineData("mistyped.db has no such build", "--db", "mistyped.db", "drop", "1")]
    [InlineData("is not a whole number", "prune", "--keep", "some")]
    [InlineData("has no builds yet", "export", "out.zip", "--db", "mistyped.db")]
    [InlineData("must be the path of a file", "export", "-")]
    public void A_doubtful_edit_is_refused_and_changes_nothing(string message, params string[] arguments)
    {
        var before = File.ReadAllBytes(history.Name);

        Assert.Contains(message, History(arguments).Exits(2).Error);
        Assert.Equal(before, File.ReadAllBytes(history.Name));
    }

    [Fact]
    public void Prune_spares_recent_builds_and_the_newest_of_each_branch()
    {
        Assert.Equal(1, History("prune", "--keep", "1", "--json").Exits(0).Json.GetProperty("pruned").GetInt32());
        Assert.Contains("of 1 build.", History("prune").Exits(0).Out);

        Assert.Equal(
            [0, 0, 1],
            history.Builds(BuildQuery.All).Select(build => history.Results(build).Tests[0].Samples.Count)
        );
    }

    [Fact]
    public void A_drop_travels_by_export_and_by_sync()
    {
        scratch.Commit();
        scratch.Git("init", "--bare", "remote.git");
        scratch.Git("remote", "add", "origin", "remote.git");
        Assert.Contains("received 0 builds, sent 3 builds", scratch.Perfci("sync").Exits(0).Out);
        scratch.Perfci("history", "drop", "2", "--testbed", "windows").Exits(0);
        scratch.Perfci("history", "export", "backup.zip").Exits(0);

        Assert.Equal(
            3,
            scratch
                .Perfci("sync", "--no-push", "--db", "other.db", "--json")
                .Exits(0)
                .Json.GetProperty("received")
                .GetProperty("builds")
                .GetInt32()
        );
        scratch.Perfci("history", "import", "backup.zip", "--db", "other.db").Exits(0);
        Assert.Equal(2, Listed("--db", scratch.PathOf("other.db")).Count);
    }

    // In this process, which is many times quicker.
    private Finished History(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        using var interruption = new Interruption();
        var host = new Host(output, error, name => name == "PERFCI_DB" ? history.Name : null, TimeProvider.System);
        return new(
            App.RunAsync(["history", .. arguments], host, interruption).GetAwaiter().GetResult(),
            output.ToString(),
            error.ToString()
        );
    }

    private List<JsonElement> Listed(params string[] arguments) =>
        [.. History(["--json", .. arguments]).Exits(0).Json.GetProperty("builds").EnumerateArray()];

    // Each test took as many seconds as the build is days old.
    private void Add(string id, string testbed, int days, params string[] tests) =>
        history.Add(
            new()
            {
                Id = id,
                Testbed = testbed,
                Branch = "main",
                Time = DateTimeOffset.UtcNow.AddDays(-days),
            },
            new()
            {
                Tests =
                [
                    .. tests.Select(name => new TestResult
                    {
                        Name = name,
                        TestActivity = [new() { Objective = Objective.Sample, MeasuredTime = days }],
                    }),
                ],
            }
        );
}
