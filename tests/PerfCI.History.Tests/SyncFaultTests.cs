namespace PerfCI.History.Tests;

public sealed class SyncFaultTests : SyncFixture
{
    [Fact]
    public void A_refused_push_still_receives_and_the_next_sync_sends()
    {
        MachineThatSent(1);
        var hook = Server.Write("remote.git/hooks/pre-receive", "#!/bin/sh\necho read-only token\nexit 1\n");
        Server.Run("chmod", "+x", hook);
        var machine = NewMachine();
        machine.History.Add(2, Test("a", 2));

        Assert.Contains("read-only token", Refusal(() => machine.Sync()));
        Assert.Equal(["1", "2"], machine.History.Ids());
        File.Delete(hook);
        Assert.Equal(new(1, 0), machine.Sync().Sent);
    }

    [Theory]
    [InlineData("pre-receive", "kill $PPID")]
    [InlineData("post-receive", "kill $PPID")]
    [InlineData("post-receive", "read old new ref; git update-ref $ref $old")]
    public void A_push_that_the_remote_drops_arrives_once(string hook, string mishap)
    {
        var machine = MachineThatSent(1);
        var script = Server.Write($"remote.git/hooks/{hook}", $"#!/bin/sh\nrm $0\n{mishap}\n");
        Server.Run("chmod", "+x", script);
        machine.History.Add(2, Test("a", 2));

        Assert.Equal(new(1, 0), machine.Sync().Sent);
        Assert.False(File.Exists(script));
        Assert.Equal("2", OnRemote("rev-list", "--count", GitSync.DefaultBranch));
        Assert.Equal([1, 2], MachineThatSent().History.Seconds("a"));
    }

    [Fact]
    public void A_remote_that_keeps_no_push_is_no_success()
    {
        var machine = MachineThatSent(1);
        var script = Server.Write(
            "remote.git/hooks/post-receive",
            "#!/bin/sh\nread old new ref; git update-ref $ref $old"
        );
        Server.Run("chmod", "+x", script);
        machine.History.Add(2, Test("a", 2));

        Assert.Contains("did not keep it", Refusal(() => machine.Sync()));
    }

    [Theory]
    [InlineData("origin", "main", "is not a PerfCI history")]
    [InlineData("origin", "a..b", "cannot be the name of a git branch")]
    [InlineData("orign", "perfci-history", "has no remote")]
    [InlineData("--upload-pack=./x", "perfci-history", "has no remote")]
    [InlineData("file://ann:s3cr3t@/absent.git", "perfci-history", "cannot be read")]
    public void A_wrong_remote_or_branch_changes_nothing(string remote, string branch, string message)
    {
        var machine = NewMachine();
        machine.History.Add(1, Test("a", 1));
        var before = OnRemote("show-ref");

        var refusal = Refusal(() => machine.Sync(remote: remote, branch: branch));
        Assert.Contains(message, refusal);
        Assert.DoesNotContain("s3cr3t", refusal);
        Assert.Equal(before, OnRemote("show-ref"));
    }

    [Fact]
    public void A_misspelt_remote_is_answered_with_those_that_exist() =>
        Assert.Equal(["origin"], Assert.IsType<ChooseRemote>(Advice(() => NewMachine().Sync(remote: "orign"))).Remotes);

    [Fact]
    public void A_branch_of_a_newer_format_is_refused()
    {
        MachineThatSent(1);
        ChangeBranch(branch => branch.Write(Layout.MarkerPath, """{ "format": 2 }"""));

        Assert.Contains("newer PerfCI", Refusal(() => MachineThatSent(2)));
    }

    [Fact]
    public void A_damaged_or_stray_file_does_not_stop_the_team()
    {
        MachineThatSent(1, 2);
        ChangeBranch(branch =>
        {
            File.AppendAllText(Directory.GetFiles(branch.PathOf("builds"), "*", SearchOption.AllDirectories)[0], "x");
            branch.Write("notes.txt", "someone's notes");
        });
        var result = NewMachine().Sync();

        Assert.Equal(new(1, 0), result.Received);
        Assert.Contains("checksum", Assert.IsType<SyncedFileLeftOut>(Assert.Single(result.Warnings)).Cause);
    }

    [Fact]
    public void A_deleted_branch_is_made_again_from_any_machine()
    {
        var machine = MachineThatSent(1, 2);
        OnRemote("branch", "-D", GitSync.DefaultBranch);

        Assert.Equal(new(2, 0), machine.Sync().Sent);
        Assert.Equal(["1", "2"], MachineThatSent().History.Ids());
    }

    private void ChangeBranch(Action<Scratch> change)
    {
        var checkout = NewMachine("--branch", GitSync.DefaultBranch).Scratch;
        change(checkout);
        checkout.Commit();
        checkout.Git("push");
    }
}
