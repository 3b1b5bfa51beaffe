namespace PerfCI.Cli.Tests.Slips;

public sealed class BaselineSlipTests : SlipTests
{
    [Fact]
    public async Task A_subfolder_and_a_worktree_share_the_repositorys_history()
    {
        await HistoryOnMainAsync();
        Scratch.Git("worktree", "add", "tree");
        var slow = Took(30, "perf/r.csv");

        foreach (var folder in new[] { "perf", "tree" })
        {
            Environment.CurrentDirectory = Scratch.PathOf(folder);
            await Perfci($"run --no-record --results {slow}", 1);
            Assert.False(Directory.Exists(".perfci"));
        }
    }

    [Fact]
    public async Task A_history_that_a_subfolder_has_already_goes_on_and_is_named()
    {
        await HistoryOnMainAsync();
        await Perfci($"record {Took(30)} --db perf/.perfci/history.db");
        Environment.CurrentDirectory = Scratch.PathOf("perf");

        Assert.Contains("has a history of its own", await Perfci($"run --results {Took(30)}"));
    }

    [Fact]
    public async Task A_new_branch_is_judged_against_the_default_one_again_and_again()
    {
        await HistoryOnMainAsync();
        Scratch.Git("checkout", "-b", "topic");

        await Perfci($"record {Took(30)}");
        Scratch.Commit("More");
        await Perfci($"run --results {Took(30)}", 1);
        await Perfci($"run --results {Took(30)}", 1);

        Assert.Contains("judged against the default branch, main", Summary);
        await Perfci($"gate {Took(30)} --base topic");
    }

    [Fact]
    public async Task A_branch_in_CI_stands_alone_once_it_has_passed()
    {
        await HistoryOnMainAsync();

        await Perfci($"run --results {Took(30)} --branch next", 1);
        await Perfci($"run --results {Took(30)} --branch next", 1);
        await Perfci($"run --results {Took(10)} --branch next");

        Assert.Contains("builds of next", await Perfci($"run --results {Took(10)} --branch next"));
    }

    [Theory]
    [InlineData("mian")]
    [InlineData("origin/main")]
    public async Task A_base_that_is_no_branch_is_named_and_replaced(string name)
    {
        await HistoryOnMainAsync();

        await Perfci($"run --results {Took(30)} --base {name}", 1);

        Assert.Contains($"\"{name}\" is no branch of this checkout or of the history. Did you mean \"main\"?", Summary);
        await Perfci($"gate {Took(10)} --base {name} --require-baseline", 2);
    }

    [Fact]
    public async Task Uncommitted_experiments_set_no_baseline()
    {
        await HistoryOnMainAsync();
        Scratch.Write("code.txt", "no work");
        for (var run = 0; run < 3; run++)
            await Perfci($"run --results {Took(0.1)}");
        Scratch.Git("checkout", "code.txt");

        await Perfci($"run --results {Took(10)}");

        Assert.Contains("leaves out the newest 3 builds, made with uncommitted changes", Summary);
    }

    [Fact]
    public async Task A_checkout_that_is_never_clean_still_has_a_baseline()
    {
        Scratch.Write("code.txt", "work");
        Scratch.Commit();
        Scratch.Write("code.txt", "stamped");
        await Perfci($"record {Took(10)}");

        await Perfci($"gate {Took(30)}", 1);
    }

    [Fact]
    public async Task A_misspelt_history_command_is_an_error() =>
        Assert.Contains("Did you mean perfci history prune?", await Perfci("history prnue", 2));
}
