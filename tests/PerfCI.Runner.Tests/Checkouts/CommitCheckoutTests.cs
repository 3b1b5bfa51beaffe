namespace PerfCI.Runner.Tests.Checkouts;

public sealed class CommitCheckoutTests : IDisposable
{
    private readonly Scratch user = new();
    private readonly Scratch library = new();
    private readonly Scratch copy = new();

    [Fact]
    public void The_users_repository_is_not_written_to()
    {
        user.Write("a/kept.txt", "old");
        user.Write("b/outside the sparse cone.txt", "old");
        var commit = user.Commit();
        user.Git("tag", "-a", "v1.2", "-m", "Release");
        user.Git("sparse-checkout", "set", "a");
        user.Write("a/kept.txt", "stashed");
        user.Git("stash");
        user.Write("a/kept.txt", "staged");
        user.Git("add", "-A");
        user.Write("a/kept.txt", "edited");
        var before = EveryFile();

        Write(commit);

        Assert.Equal(before, EveryFile());
        Assert.Equal(("old", "old"), (copy.Read("a/kept.txt"), copy.Read("b/outside the sparse cone.txt")));
        Assert.Equal("v1.2", copy.Git("describe", "--dirty"));
    }

    [Theory]
    [InlineData("moved on")]
    [InlineData("removed")]
    public void A_submodule_is_written_as_the_commit_pinned_it(string since)
    {
        var commit = CommitWithSubmodule();
        user.Write("lib dir/version.txt", "two");
        user.Git("-C", "lib dir", "commit", "-am", "Two");
        user.Commit();
        if (since == "removed")
            user.Git("rm", "lib dir");
        var before = EveryFile();

        Assert.Empty(Write(commit).Gaps);

        Assert.Equal("one", copy.Read("lib dir/version.txt"));
        Assert.Equal(before, EveryFile());
    }

    [Fact]
    public void A_submodule_that_the_user_never_checked_out_is_left_out_and_named()
    {
        var commit = CommitWithSubmodule();
        user.Git("submodule", "deinit", "--all");
        Paths.TryDeleteFolder(user.PathOf(".git/modules"));

        Assert.Contains("git submodule update --init", Assert.Single(Write(commit).Gaps));
    }

    [Fact]
    public void A_relative_path_that_leaves_the_repository_is_noticed()
    {
        user.Write("perf/Suite.csproj", """<Project><ProjectReference Include="..\src\Lib.csproj" /></Project>""");
        user.Commit();
        var repository = Repository.Of([user.Folder]);
        var contained = Surroundings.Matter(repository);

        user.Write(
            "perf/Suite.csproj",
            $"""<Project><ProjectReference Include="{Path.GetRelativePath(user.PathOf("perf"), library.Write("Lib.csproj", ""))}" /></Project>"""
        );

        Assert.Equal((false, true), (contained, Surroundings.Matter(repository)));
    }

    public void Dispose() => Array.ForEach([user, library, copy], scratch => scratch.Dispose());

    private string CommitWithSubmodule()
    {
        library.Write("version.txt", "one");
        library.Commit();
        user.Commit();
        user.Git("-c", "protocol.file.allow=always", "submodule", "add", library.Folder, "lib dir");
        return user.Commit();
    }

    private CommitCheckout Write(string commit)
    {
        var checkout = new CommitCheckout(CancellationToken.None);
        checkout.Write(Repository.GitIn(user.Folder), commit, copy.Folder);
        return checkout;
    }

    private List<string> EveryFile() =>
        [
            .. Directory
                .GetFiles(user.Folder, "*", SearchOption.AllDirectories)
                .Order()
                .Select(file => $"{file} {Paths.ContentDigest(file)}"),
        ];
}
