namespace PerfCI.Runner.Tests.Checkouts;

public sealed class RepositoryTests : IDisposable
{
    private readonly Scratch origin = new();
    private readonly Scratch clone = new();
    private readonly string fork;

    public RepositoryTests()
    {
        origin.Commit("First");
        fork = origin.Commit("Fork");
        origin.Git("tag", "v1");
        origin.Git("checkout", "-b", "feature");
        origin.Commit("Feature");
        origin.Commit("Feature again");
        origin.Git("checkout", "main");
        origin.Commit("Later on main");
    }

    [Theory]
    [InlineData("main", "--no-single-branch")]
    [InlineData("main", "--single-branch")]
    [InlineData("main", "--depth=1")]
    [InlineData("origin/main", "--depth=1")]
    [InlineData("v1", "--depth=1")]
    [InlineData("HEAD~2", "--depth=1")]
    public void The_merge_base_is_found_in_any_kind_of_clone(string revision, string kind)
    {
        var repository = Clone(kind);
        var branches = clone.Git("for-each-ref", "refs/heads");

        Assert.Equal(fork, repository.MergeBase(revision));
        Assert.Equal(branches, clone.Git("for-each-ref", "refs/heads"));
    }

    [Fact]
    public void A_shallow_clone_with_a_commit_of_its_own_is_deepened_too()
    {
        var repository = Clone("--depth=1");
        clone.Commit("Never pushed");

        Assert.Equal(fork, repository.MergeBase("main"));
    }

    [Fact]
    public void A_shallow_clone_that_cannot_fetch_is_given_a_command_that_works()
    {
        var repository = Clone("--depth=1");
        clone.Git("remote", "set-url", "origin", origin.PathOf("moved"));

        var message = Assert.Throws<PerfCIException>(() => repository.MergeBase("main")).Message;

        clone.Git("remote", "set-url", "origin", new Uri(origin.Folder).AbsoluteUri);
        clone.Git(message.Split("Run: git ")[1].Split(' '));
        Assert.Equal(fork, clone.Git("merge-base", "HEAD", "origin/main"));
    }

    [Theory]
    [InlineData("mian", "Did you mean main?")]
    [InlineData("--all", "is not a branch, tag or commit")]
    public void An_unknown_revision_is_refused(string revision, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<PerfCIException>(() => Repository.Of([origin.Folder]).MergeBase(revision)).Message
        );

    [Fact]
    public void The_line_of_commits_follows_first_parents_and_needs_the_right_order()
    {
        var later = origin.Git("rev-parse", "main");
        origin.Git("merge", "feature", "-m", "Merge");
        var (merge, feature) = (origin.Git("rev-parse", "main"), origin.Git("rev-parse", "feature"));
        var repository = Repository.Of([origin.Folder]);

        Assert.Equal([fork, later, merge], repository.Line(fork, merge));
        Assert.Equal([feature, merge], repository.Line(feature, merge));
        Assert.Contains("must come before", Assert.Throws<PerfCIException>(() => repository.Line(merge, fork)).Message);
    }

    public void Dispose()
    {
        origin.Dispose();
        clone.Dispose();
    }

    private Repository Clone(string kind)
    {
        clone.Git("clone", kind, "--branch=feature", new Uri(origin.Folder).AbsoluteUri, ".");
        return Repository.Of([clone.Folder]);
    }
}
