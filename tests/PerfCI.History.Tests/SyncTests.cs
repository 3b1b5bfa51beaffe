namespace PerfCI.History.Tests;

public sealed class SyncTests : SyncFixture
{
    [Fact]
    public void Builds_samples_standings_and_acceptances_travel_both_ways()
    {
        var (first, second) = (NewMachine(), NewMachine("--depth", "1"));
        first.History.Add(BuildNumber(1), Results(Test("a", 1, 2, 3)), _ => new(Standing.Slower));
        first.History.Accept(Accepted("a"));
        second.History.Add(2, Test("a", 5));

        Assert.Equal(new(1, 1), first.Sync().Sent);
        Assert.Equivalent(new SyncResult(new(1, 1), new(1, 0), 0, []), second.Sync());
        Assert.Equal(new(1, 0), first.Sync().Received);
        Assert.Equal([2, 5], first.History.Seconds("a"));
        Assert.Equivalent(first.History.Timeline(OnMain), second.History.Timeline(OnMain), strict: true);
        Assert.Equal(3, second.History.Results(BuildNumber(1)).Tests[0].Samples.Count);
    }

    [Fact]
    public void With_nothing_to_send_nothing_is_pushed_or_created()
    {
        var idle = NewMachine();
        idle.Sync();
        Assert.Equal("main", OnRemote("branch", "--format=%(refname:short)"));
        Assert.False(Directory.Exists(idle.Scratch.PathOf(".perfci")));

        MachineThatSent(1).Sync();
        idle.Sync();
        idle.History.Add(2, Test("a", 2));
        idle.Sync(push: false);
        Assert.Equal("1", OnRemote("rev-list", "--count", GitSync.DefaultBranch));
    }

    [Fact]
    public void The_checkout_is_never_touched_and_its_hooks_do_not_run()
    {
        MachineThatSent(1);
        var machine = NewMachine("--single-branch");
        machine.Scratch.Write("code.txt", "changed");
        machine.Scratch.Write("staged.txt", "new");
        machine.Scratch.Git("add", "staged.txt");
        machine.Scratch.Run("chmod", "+x", machine.Scratch.Write(".git/hooks/pre-push", "#!/bin/sh\nexit 1\n"));
        machine.History.Add(2, Test("a", 2));
        string State() =>
            machine.Scratch.Git("status", "--porcelain")
            + machine.Scratch.Git("branch", "--all", "-v")
            + Convert.ToHexString(File.ReadAllBytes(machine.Scratch.PathOf(".git/index")));
        var before = State();

        Assert.Equal(new(1, 0), machine.Sync().Sent);
        Assert.Equal(before, State());
        Assert.False(File.Exists(machine.Scratch.PathOf(".git/FETCH_HEAD")));
    }

    [Fact]
    public void A_build_with_uncommitted_changes_stays_local()
    {
        var machine = NewMachine();
        machine.History.Add(1, Test("a", 1));
        machine.History.Add(BuildNumber(2) with { Dirty = true }, Results(Test("a", 2)));

        Assert.Equal(1, machine.Sync().Withheld);
        Assert.Equal(["1"], MachineThatSent().History.Ids());
    }

    [Fact]
    public void Shards_and_reruns_from_different_machines_make_one_build()
    {
        var (first, second) = (NewMachine(), NewMachine());
        first.History.Add(1, Test("a", 1), Test("b", 1));
        second.History.Add(BuildNumber(1) with { Time = Start.AddDays(1) }, Results(Test("b", 2), Test("c", 2)));
        second.Sync();
        first.Sync();
        second.Sync();

        Assert.All([first.History, second.History], history =>
        {
            Assert.Equal([BuildNumber(1)], history.Builds(OnMain));
            Assert.Equal([1, 2, 2], history.Results(BuildNumber(1)).Tests.Select(test => test.Summary.Median.Value));
        });
    }

    [Fact]
    public void Renames_drops_and_pruning_survive_a_sync()
    {
        var (editor, other) = (MachineThatSent(1, 2), MachineThatSent());
        other.History.Add(3, Test("a", 3));
        editor.History.Rename(new Dictionary<string, string> { ["a"] = "b" });
        editor.History.Drop(BuildNumber(2));
        editor.History.Prune([BuildNumber(1)]);
        editor.Sync();
        other.Sync();

        Assert.Equal(new(1, 0), editor.Sync().Received);
        Assert.All([editor, other, MachineThatSent()], machine => Assert.Equal([1, 3], machine.History.Seconds("b")));
        Assert.Empty(editor.History.Results(BuildNumber(1)).Tests[0].Samples);
    }

    [Fact]
    public async Task Twelve_writers_at_once_lose_no_build()
    {
        var writers = Enumerable.Range(0, 12).Select(_ => NewMachine()).ToList();

        await AtOnce(12, number =>
        {
            writers[number - 1].History.Add(number, Test("a", number));
            writers[number - 1].Sync();
        });

        Assert.Equal(Enumerable.Range(1, 12).Select(number => (double)number), MachineThatSent().History.Seconds("a"));
    }

    [Fact]
    public void A_partial_clone_fetches_all_contents_at_once()
    {
        OnRemote("config", "uploadpack.allowFilter", "true");
        MachineThatSent([.. Enumerable.Range(1, 20)]);
        var partial = NewMachine("--filter=blob:none");
        partial.History.Add(21, Test("a", 21));

        Assert.Equal(new(20, 0), partial.Sync().Received);
        Assert.InRange(Directory.GetFiles(partial.Scratch.PathOf(".git/objects/pack"), "*.promisor").Length, 1, 6);
    }
}
