using static PerfCI.Cli.Tests.Gate.GatedRepository;

namespace PerfCI.Cli.Tests.Gate;

public sealed class AcceptCommandTests : IDisposable
{
    private readonly GatedRepository repository = new();

    private Scratch Scratch => repository.Scratch;

    [Fact]
    public void Accepting_in_the_history_starts_a_new_baseline()
    {
        repository.Store(12, 10.1);
        repository.Store(2, 20.2);

        var accepted = Scratch.Perfci("accept", "*", "--reason", "Adds tax", "--branch", "main").Exits(0).Out;

        Assert.Equal("Total is accepted on main (ci). Its baseline starts anew with build b13.", accepted.Trim());
        repository.Gate(20.2, "--branch", "main").Exits(0);
    }

    [Fact]
    public void A_slowdown_that_is_not_recorded_yet_is_accepted_for_the_next_build_only()
    {
        repository.Store(12, 10.1);

        Assert.Contains(
            "the next build",
            Scratch.Perfci("accept", "Total", "--reason", "Adds tax", "--branch", "main").Exits(0).Out
        );

        repository.Gate(20.2, "--branch", "main").Exits(0);
        repository.Store(1, 20.2);
        repository.Gate(26.2, "--branch", "main").Exits(1);
    }

    [Fact]
    public void A_committed_acceptance_excuses_its_change_and_no_later_one()
    {
        repository.Store(12, 10.1, Scratch.Commit());
        Scratch.Git("checkout", "-b", "feature");
        repository.Gate(15.1, "--base", "main", "--out", "perfci-results").Exits(1);

        Assert.Contains(
            "Total may be up to 54% slower. Commit perfci-accepted",
            Scratch.Perfci("accept", "Total", "--reason", "Adds tax").Exits(0).Out
        );

        Assert.Equal("Adds tax", Total(repository.Gate(15.3, "--base", "main").Exits(0), "accepted").GetString());
        repository.Gate(20.2, "--base", "main").Exits(1);

        Scratch.Git("checkout", "main");
        Scratch.Commit("Merge the feature");
        Scratch.Perfci("record", repository.Measure(15.1)).Exits(0);
        Assert.Equal("same", Total(repository.Gate(15.2).Exits(0), "verdict").GetString());
        repository.Gate(19.1).Exits(1);
    }

    [Fact]
    public void Against_a_commit_only_the_files_that_it_lacks_count()
    {
        var without = Scratch.Commit();
        Scratch.Perfci("accept", "Total", "--slower", "110%", "--reason", "Adds tax").Exits(0);
        var with = Scratch.Commit();

        repository.Gate(20.2, "--baseline", repository.Measure(10.1, "before.json", without)).Exits(0);
        repository.Gate(20.2, "--baseline", repository.Measure(10.1, "before.json", with)).Exits(1);
    }

    [Theory]
    [InlineData("""{ "test": "Total", "reson": "x" }""", "Did you mean \"reason\"?")]
    [InlineData("""{ "test": "Total", "reason": "x", "time": "2026-01-01" }""", "does not say how much")]
    [InlineData(
        """{ "test": "Total", "reason": "x", "time": "2026-01-01", "slower": "lots" }""",
        "\"slower\": \"lots\" is not a percentage"
    )]
    [InlineData("""{ "test": "Total", "reason": "x", "time": "soon", "slower": 5 }""", "\"soon\" is not a time")]
    [InlineData("{\n<<<<<<< HEAD", "line 2")]
    [InlineData("[]", "one object")]
    public void A_faulty_file_is_named_with_its_fault(string text, string fault)
    {
        var path = Scratch.Write("faulty.json", text);

        var message = Assert.Throws<PerfCIException>(() => AcceptanceFile.Read(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(fault, message);
    }

    [Fact]
    public void An_unknown_test_is_refused_with_a_suggestion()
    {
        repository.Store(2, 10.1);

        Assert.Contains(
            "Did you mean \"Total\"?",
            Scratch.Perfci("accept", "Totl", "--reason", "x", "--branch", "main").Exits(2).Error
        );
    }

    public void Dispose() => repository.Dispose();
}
