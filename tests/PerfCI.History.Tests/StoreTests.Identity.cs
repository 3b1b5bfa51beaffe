namespace PerfCI.History.Tests;

public abstract partial class StoreTests
{
    private static readonly Build Earlier = FirstBuildAt('a', hour: 1);
    private static readonly Build Later = FirstBuildAt('b', hour: 5);

    [Fact]
    public void The_same_id_with_another_commit_is_another_build()
    {
        History.Add(Earlier, Results(Test("a", 1)));
        History.Add(2, Test("a", 2));

        Assert.Equal(Later, History.Add(Later, Results(Test("a", 3))));
        Assert.Equal([Earlier, BuildNumber(2), Later], History.Builds(OnMain));
        Assert.Equal([1, 2, 3], History.Seconds("a"));
        Assert.Equal(1, History.Results(Earlier).Tests.Single().Summary.Median);
        Assert.Equal((1, 0), (History.Prune([Later]), History.Prune([Later])));
        Assert.Single(History.Results(Earlier).Tests[0].Samples);
    }

    [Fact]
    public void Shards_and_reruns_find_the_build_of_their_commit()
    {
        History.Add(Earlier with { Commit = null }, Results(Test("a", 1)));
        History.Add(Earlier, Results(Test("b", 1)));
        History.Add(Later, Results(Test("a", 2)));
        History.Add(Later with { Commit = "BBBBBBBB" }, Results(Test("b", 2)));
        History.Add(Earlier with { Time = Start.AddDays(9) }, Results(Test("b", 7)));
        History.Add(Later with { Commit = null }, Results(Test("c", 2)));

        Assert.Equal([Earlier.Time, Later.Time], History.Builds(OnMain).Select(build => build.Time));
        Assert.Equal([1, 2], History.Seconds("a"));
        Assert.Equal([7, 2], History.Seconds("b"));
        Assert.Equal([None, 2], History.Seconds("c"));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Builds_of_one_id_travel_and_are_dropped_one_by_one(bool knewTheEarlier, bool dropsTheEarlier)
    {
        using var other = HistoryStore.Open(Scratch.PathOf("other.db"), Clock);
        History.Add(Earlier, Results(Test("a", 1)));
        if (knewTheEarlier)
            Copy(History, other);
        Clock.Advance(TimeSpan.FromHours(1));
        other.Add(Later, Results(Test("a", 2)));
        Copy(other, History);
        Copy(History, other);
        Assert.All([History, other], history => Assert.Equal([Earlier, Later], history.Builds(OnMain)));

        History.Drop(dropsTheEarlier ? Earlier : Later);
        Copy(other, History);
        Copy(History, other);

        Assert.All([History, other], history => Assert.Equal([dropsTheEarlier ? 2 : 1], history.Seconds("a")));
        Assert.Equal([dropsTheEarlier ? "2" : "1"], Ask("SELECT DISTINCT value FROM perfci_values"));
    }

    private static void Copy(HistoryStore from, HistoryStore to) =>
        to.Exchange.Merge(from.Exchange.Read(from.Exchange.List()), (path, cause) => Assert.Fail($"{path}: {cause}"));
}
