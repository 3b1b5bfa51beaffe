using static PerfCI.Cli.Tests.Gate.GatedRepository;

namespace PerfCI.Cli.Tests.Gate;

public sealed class GateCommandTests : IDisposable
{
    private readonly GatedRepository repository = new();

    private Scratch Scratch => repository.Scratch;

    [Fact]
    public void A_base_without_history_is_said_plainly_and_nothing_else_is_used()
    {
        repository.Store(3, 10.1, branch: "other");

        var gate = repository.Gate(30, "--branch", "feature", "--base", "main").Exits(0);

        Assert.Equal("new", Total(gate, "verdict").GetString());
        Assert.Contains("no earlier build of main on testbed ci. It has builds of other on ci.", Notes(gate));
        Assert.Contains(
            "--require-baseline",
            repository.Gate(30, "--branch", "feature", "--base", "main", "--require-baseline").Exits(2).Error
        );
    }

    [Fact]
    public void A_branchs_builds_never_enter_its_bases_baseline()
    {
        repository.Store(1, 10.1);
        repository.Store(10, 20.2, branch: "feature");

        var gate = repository.Gate(20.2, "--branch", "feature", "--base", "main", "--out", "out").Exits(1);

        Assert.Equal(
            ("slower", "same"),
            (Total(gate, "verdict").GetString(), gate.Test("Save").GetProperty("verdict").GetString())
        );
        Assert.Equal(1, gate.Json.GetProperty("baseline").GetProperty("builds").GetInt32());
        Assert.Contains("100% slower than main", Scratch.Read("out/summary.md"));
    }

    [Fact]
    public void A_pull_request_is_not_blamed_for_lacking_a_later_speed_up()
    {
        var first = Scratch.Commit();
        var fork = Scratch.Commit();
        repository.Store(12, 10.1, fork);
        repository.Store(5, 3.1, Scratch.Commit("Speed up"));
        Scratch.Git("checkout", "-b", "feature", fork);
        Scratch.Commit("Feature");

        var behind = repository.Gate(10.1, "--base", "main").Exits(0);
        Assert.Equal(fork, behind.Json.GetProperty("baseline").GetProperty("lastCommit").GetString());
        Assert.Contains("leaves out the newest 5 builds", Notes(behind));

        Scratch.Git("merge", "main", "-m", "Merge");
        repository.Gate(10.1, "--base", "main").Exits(1);

        Scratch.Git("checkout", "-b", "older", first);
        Assert.Contains("There is no baseline", Notes(repository.Gate(10.1, "--base", "main").Exits(0)));
    }

    [Fact]
    public void An_uncommitted_trial_on_the_base_does_not_excuse_a_branch()
    {
        repository.Store(3, 10.1);
        repository.Store(2, 20.2, standing: Standing.Judged | Standing.Slower, dirty: true);

        repository.Gate(20.2, "--branch", "feature", "--base", "main").Exits(1);
    }

    [Fact]
    public void A_slowdown_still_fails_when_its_last_good_build_has_left_the_window()
    {
        repository.Store(3, 10.1);
        repository.Store(170, 20.2, standing: Standing.Judged | Standing.Slower);

        Assert.Contains(
            "slower since build b3",
            Total(repository.Gate(20.2, "--branch", "main").Exits(1), "notes")[0].GetString()
        );
    }

    [Fact]
    public void A_rare_suite_keeps_its_baseline_beside_a_frequent_one()
    {
        repository.Store(2, 10.1);
        repository.StoreOtherSuite(70);

        var gate = repository.Gate(20.2, "--branch", "main").Exits(1);

        Assert.Equal(
            (2, 2),
            (
                gate.Json.GetProperty("baseline").GetProperty("builds").GetInt32(),
                gate.Json.GetProperty("tests").GetArrayLength()
            )
        );
    }

    [Fact]
    public void A_file_is_a_baseline_whose_limit_the_user_may_state()
    {
        var before = repository.Measure(10.1, "before.json");

        Assert.Equal(
            0.297,
            Total(repository.Gate(13.1, "--baseline", before, "--threshold", "20%").Exits(1), "change").GetDouble(),
            3
        );
        Assert.Contains(
            "nowhere.json",
            Scratch.Perfci("run", "--command", "true", "--baseline", "nowhere.json").Exits(2).Error
        );
        Assert.False(Directory.Exists(Scratch.PathOf(".perfci")));
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.PathOf("perfci-results")));
    }

    [Fact]
    public void Patterns_in_the_settings_give_budgets_and_statistics()
    {
        Scratch.Write(
            "perfci.json",
            """
            { "tests": [ { "match": "T*", "statistic": "p95", "maxTime": "20ms" }, { "match": "Save", "maxBytes": 64, "reportOnly": true } ] }
            """
        );

        var gate = repository.Gate(10).Exits(1);

        Assert.Equal("Its p95 of 26.0 ms is over the budget of 20.0 ms.", Total(gate, "brokenBudgets")[0].GetString());
        Assert.Equal(
            (1, false),
            (
                gate.Test("Save").GetProperty("brokenBudgets").GetArrayLength(),
                gate.Test("Save").GetProperty("blocks").GetBoolean()
            )
        );
    }

    [Fact]
    public void Changes_and_backtest_read_the_only_branch_there_is()
    {
        repository.Store(12, 10.1, "aaaaaaa");
        repository.Store(6, 15.15, "bbbbbbb");

        var changes = Scratch.Perfci("changes").Exits(0).Out;
        var backtest = Scratch.Perfci("backtest", "--json").Exits(0).Json;

        Assert.Contains("Slower from build b12 (bbbbbbb)", changes);
        Assert.Contains("+50%  Total", changes);
        Assert.Contains("perfci bisect Total --good aaaaaaa --bad bbbbbbb", changes);
        Assert.Equal(
            [("b12", true)],
            backtest
                .GetProperty("failures")
                .EnumerateArray()
                .Select(failure =>
                    (failure.GetProperty("build").GetString(), failure.GetProperty("lasted").GetBoolean())
                )
        );
        Assert.Contains("Did you mean \"Total\"?", Scratch.Perfci("changes", "Totl").Exits(2).Error);
    }

    public void Dispose() => repository.Dispose();
}
