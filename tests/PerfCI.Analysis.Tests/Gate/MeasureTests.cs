using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis.Tests.Gate;

public sealed class MeasureTests
{
    private static readonly Measure Queries = Measure.Counted("queries");

    private readonly MadeUpBranch main = new();

    [Theory]
    [InlineData(3, 4, Ruling.Worse)]
    [InlineData(30, 31, Ruling.Worse)]
    [InlineData(0, 1, Ruling.Worse)]
    [InlineData(3, 3, Ruling.Same)]
    [InlineData(3, 2, Ruling.Better)]
    public void One_query_more_fails_against_a_single_build(double before, double now, Ruling expected)
    {
        With(new(Queries, before)).Record(10);

        var verdict = With(new(Queries, now)).Gate(10).Tests[0];

        Assert.Equal((expected, before), (verdict.Find(Queries).Ruling, verdict.Find(Queries).Baseline));
        Assert.Equal((Verdict.Same, expected == Ruling.Worse), (verdict.Verdict, verdict.Blocks));
    }

    [Theory]
    [InlineData(50, Ruling.Worse)]
    [InlineData(0, Ruling.Worse)]
    [InlineData(100.5, Ruling.Same)]
    [InlineData(200, Ruling.Better)]
    public void Less_is_worse_where_more_is_better(double rate, Ruling expected)
    {
        main.Rule = new() { Judge = ["throughput"] };
        With(new(Measure.Throughput, 100)).Steady(12, 10);

        var throughput = With(new(Measure.Throughput, rate)).Gate(10).Tests[0].Find(Measure.Throughput);

        Assert.Equal((expected, expected == Ruling.Worse), (throughput.Ruling, throughput.Blocks));
        Assert.Equal((rate / 100) - 1, throughput.Change.Value, 9);
    }

    [Fact]
    public void A_measure_that_PerfCI_has_never_heard_of_is_shown_and_fails_only_where_it_is_judged()
    {
        var size = new Measure("bundle", new("lines"));
        With(new(size, 1000)).Steady(5, 10);
        With(new(size, 1500));

        Assert.Equal((Ruling.Worse, true), (main.Gate(10).Tests[0].Find(size).Ruling, main.Gate(10).Passed));
        main.Rule = new() { Judge = ["bundle"] };
        Assert.False(main.Gate(10).Passed);
    }

    [Fact]
    public void Naming_the_measures_replaces_the_defaults()
    {
        main.Rule = new() { Judge = ["queries"] };
        With(new(Queries, 3)).Steady(12, 10);

        var judgement = main.Gate(30);

        Assert.Equal((Verdict.Slower, true), (judgement.Tests[0].Verdict, judgement.Passed));
    }

    [Fact]
    public void A_judged_measure_that_no_test_has_is_named()
    {
        main.Rule = new() { Judge = ["median", "querys"] };

        var note = Assert.Single(With(new(Queries, 3)).Record(10).Gate(10).Notes);

        Assert.Equal("querys", Assert.IsType<VerdictNote.NoSuchMeasure>(note).Measure);
    }

    [Fact]
    public void Each_measure_fails_until_it_is_accepted_itself()
    {
        With(new(Queries, 3)).Steady(12, 10);
        With(new(Queries, 4)).Run(20);
        main.Accept("t0", "queries");

        var verdict = main.Gate(20).Tests[0];

        Assert.Equal((true, false), (verdict.Time.Blocks, verdict.Find(Queries).Blocks));
    }

    [Theory]
    [InlineData(100, 1, 3, Ruling.Same)]
    [InlineData(10_000, 100, 300, Ruling.Worse)]
    [InlineData(10_000, 100, 10, Ruling.Better)]
    [InlineData(2500, 0, 1, Ruling.Same)]
    [InlineData(2500, 0, 5, Ruling.Worse)]
    [InlineData(20, 0, 20, Ruling.Worse)]
    public void An_error_rate_is_judged_by_how_many_requests_it_rests_on(
        int requests,
        int before,
        int now,
        Ruling expected
    )
    {
        Errors(before, requests).Steady(16, 10);

        Assert.Equal(expected, Errors(now, requests).Gate(10).Tests[0].Find(Measure.ErrorRate).Ruling);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void Errors_that_come_by_chance_or_in_bursts_seldom_fail_a_build_and_a_tenfold_rise_does(double burstiness)
    {
        var random = new Random(1);
        var (alarms, caught) = (0, 0);
        for (var project = 0; project < 100; project++)
        {
            var branch = new MadeUpBranch(project);
            MadeUpBranch Draw(double rate) =>
                Errors(
                    Binomial.Sample(random, rate * Math.Exp(Normal.Sample(random, 0, burstiness + 1e-9)), 10_000),
                    10_000,
                    branch
                );
            for (var build = 0; build < 16; build++)
                Draw(0.005).Record(10);
            alarms += Draw(0.005).Gate(10).Passed ? 0 : 1;
            caught += Draw(0.05).Gate(10).Passed ? 0 : 1;
        }

        Assert.InRange(alarms, 0, 3);
        Assert.InRange(caught, 97, 100);
    }

    [Fact]
    public void A_rise_of_errors_keeps_failing_on_its_branch_and_is_not_blamed_on_a_pull_request()
    {
        Errors(10, 10_000).Steady(12, 10);
        Errors(200, 10_000).Run(10);

        Assert.IsType<GateNote.WorseSince>(Assert.Single(main.Gate(10).Tests[0].Notes));
        Assert.True(main.PullRequest(10).Passed);
    }

    [Theory]
    [InlineData("Alpha", ".NET 10.0.2", 11, Verdict.Inconclusive)]
    [InlineData("Alpha", ".NET 10.0.2", 14, Verdict.Slower)]
    [InlineData("Alpha", ".NET 11.0.0", 14, Verdict.Inconclusive)]
    [InlineData("Alpha", ".NET 11.0.0", 19, Verdict.Slower)]
    [InlineData("Beta", ".NET 10.0.1", 19, Verdict.Inconclusive)]
    [InlineData("Beta", ".NET 10.0.1", 30, Verdict.Slower)]
    public void Another_machine_or_runtime_excuses_only_what_such_a_change_does(
        string cpu,
        string runtime,
        double time,
        Verdict expected
    )
    {
        main.Runtime = ".NET 10.0.1";
        main.Steady(20, 10);
        (main.Cpu, main.Runtime) = (cpu, runtime);

        Assert.Equal(expected, main.Gate(time).Tests[0].Verdict);
    }

    [Fact]
    public void A_move_to_an_older_runtime_fails_nothing_is_told_and_starts_a_baseline_there()
    {
        (main.Runtime, main.Bytes) = (".NET 10.0.1", 24);
        main.Steady(20, 10);
        (main.Runtime, main.Bytes) = (".NET 8.0.15", 4000);

        var moved = main.Gate(50);

        Assert.True(moved.Passed);
        Assert.Equal(Verdict.Inconclusive, moved.Tests[0].Verdict);
        Assert.Single(moved.Notes.OfType<GateNote.OlderRuntime>());
        main.Steady(5, 50);
        Assert.Equal(Verdict.Slower, main.Gate(100).Tests[0].Verdict);
    }

    [Fact]
    public void A_history_that_has_seen_machines_differ_more_allows_as_much()
    {
        main.Steady(20, 30);
        main.Cpu = "Beta";
        main.Steady(20, 10);
        main.Cpu = "Gamma";

        Assert.Equal(Verdict.Inconclusive, main.Gate(29).Tests[0].Verdict);
        Assert.Equal(Verdict.Slower, main.Gate(60).Tests[0].Verdict);
    }

    [Fact]
    public void A_test_is_compared_with_the_builds_in_which_its_own_shard_had_the_same_machine()
    {
        var slowRunner = new MachineKind("Beta", main.Runtime);
        for (var build = 0; build < 30; build++)
        {
            main.FirstShard = build % 2 == 0 ? slowRunner : null;
            main.Steady(1, main.FirstShard is null ? 10 : 17, 10);
        }

        Assert.Equal(Verdict.Slower, main.Gate(17, 10).Tests[0].Verdict);
        main.FirstShard = slowRunner;
        Assert.Equal(Verdict.Same, main.Gate(17, 10).Tests[0].Verdict);
    }

    [Fact]
    public void A_new_runtime_excuses_no_tenfold_allocation()
    {
        main.Bytes = 1000;
        main.Steady(5, 10);
        (main.Runtime, main.Bytes) = (".NET 11", 10_000);

        Assert.False(main.Gate(10).Passed);
    }

    [Fact]
    public void A_wide_threshold_is_not_called_noise()
    {
        main.Rule = new() { Threshold = 2 };

        Assert.Equal(Verdict.Same, main.Steady(12, 10).Gate(28).Tests[0].Verdict);
    }

    private MadeUpBranch With(Figure figure, MadeUpBranch branch = null)
    {
        (branch ??= main).Figures = [figure];
        return branch;
    }

    private MadeUpBranch Errors(int failed, int requests, MadeUpBranch branch = null)
    {
        (branch ?? main).Rule = new() { Judge = ["error-rate"] };
        return With(new(Measure.ErrorRate, (double)failed / requests) { Count = requests }, branch);
    }
}
