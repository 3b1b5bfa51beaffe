namespace PerfCI.History.Tests;

public abstract partial class StoreTests
{
    [Fact]
    public void An_acceptance_is_kept_once_for_its_branch_and_testbed()
    {
        History.Accept(
            Accepted("a"),
            Accepted("b") with
            {
                Branch = "feature",
            },
            Accepted("c") with
            {
                Testbed = "arm",
            }
        );
        History.Accept(Accepted("a"));

        Assert.Equal([Accepted("a")], History.Timeline(OnMain).Acceptances);
        Assert.Single(History.Exchange.List());
    }

    [Fact]
    public void Each_measure_has_acceptances_of_its_own()
    {
        Acceptance[] accepted = [Accepted("a") with { Measure = "p95" }, Accepted("a") with { Measure = "queries" }];
        History.Accept(accepted[0]);
        History.Accept(accepted);
        History.Rename(new Dictionary<string, string> { ["a"] = "b" });

        Assert.Equal(accepted.Select(each => each with { Test = "b" }), History.Acceptances(OnMain));
    }

    [Fact]
    public void A_rename_joins_the_old_name_to_the_new_with_its_acceptances()
    {
        History.Add(1, Test("old", 1));
        History.Accept(Accepted("old"));
        History.Add(2, Test("new", 2));
        History.Rename(new Dictionary<string, string> { ["old"] = "new" });
        History.Rename(new Dictionary<string, string> { ["new"] = "newest" });

        Assert.Equal(["newest"], History.Timeline(OnMain).Tests.Keys);
        Assert.Equal([1, 2], History.Seconds("newest"));
        Assert.Equal("newest", History.Results(BuildNumber(1)).Tests.Single().Name);
        Assert.Equal([Accepted("newest")], History.Acceptances(OnMain));
    }

    [Fact]
    public void A_name_can_be_used_again_after_a_rename()
    {
        History.Add(1, Test("a", 1));
        History.Rename(new Dictionary<string, string> { ["a"] = "b" });
        History.Add(2, Test("a", 9));

        Assert.Equal([1, double.NaN], History.Seconds("b"));
        Assert.Equal([double.NaN, 9], History.Seconds("a"));
    }

    [Fact]
    public void A_dropped_build_returns_only_when_it_is_measured_again()
    {
        (Build, ResultSet)[] past =
        [
            (BuildNumber(1), Results(Test("a", 1))),
            (BuildNumber(2), Results(Test("a", 9), Test("b", 9))),
        ];
        History.AddPast(past);
        History.Drop(BuildNumber(2));

        Assert.Equal(0, History.AddPast(past));
        Assert.Equal(["1"], History.Ids());
        History.Add(2, Test("a", 2));
        Assert.Equal(["a"], History.Results(BuildNumber(2)).Tests.Select(test => test.Name));
    }

    [Fact]
    public void Pruning_discards_samples_and_keeps_statistics()
    {
        var test = Test("a", 1, 2, 3, 4, 10) with { Parameters = [new("Items", "10")] };
        History.Add(1, test);
        History.Add(2, test);

        Assert.Equal((1, 0), (History.Prune([BuildNumber(1)]), History.Prune([BuildNumber(1)])));
        var pruned = History.Results(BuildNumber(1)).Tests.Single();
        Assert.Empty(pruned.TestActivity);
        Assert.Equal((test.Summary, test.Parameters[0]), (pruned.Summary, pruned.Parameters[0]));
        Assert.Equal([4, 4], History.Seconds("a", new(75)));
        Assert.Equal([double.NaN, 2], History.Seconds("a", new(25)));
    }

    [Fact]
    public void An_archive_carries_everything_to_SQLite_and_back()
    {
        History.Add(BuildNumber(1) with { Dirty = true }, Results(Test("old", 1, 2, 3)), _ => new(Standing.Slower));
        History.Add(2, Test("old", 9));
        History.Accept(Accepted("old"));
        History.Rename(new Dictionary<string, string> { ["old"] = "a" });
        using var other = HistoryStore.Open(Scratch.PathOf("other.db"), Clock);

        Archive.Export(History, Scratch.PathOf("out.zip"));
        Assert.Equal(new(2, 2), Archive.Import(other, Scratch.PathOf("out.zip")));
        Assert.Equal(default, Archive.Import(other, Scratch.PathOf("out.zip")));
        Assert.Equivalent(History.Timeline(OnMain), other.Timeline(OnMain), strict: true);
        Assert.Equal(3, other.Results(BuildNumber(1)).Tests.Single().Samples.Count);

        other.Drop(BuildNumber(2));
        other.Add(3, Test("a", 5));
        Archive.Export(other, Scratch.PathOf("back.zip"));
        Archive.Import(History, Scratch.PathOf("back.zip"));
        Assert.Equal([2, 5], History.Seconds("a"));
    }
}
