namespace PerfCI.Analysis.Tests.Gate;

public sealed class HistoryGateTests
{
    private readonly MadeUpBranch main = new();

    public static TheoryData<int, int> SuitesAndHistories =>
        new()
        {
            { 1, 1 },
            { 2, 1 },
            { 3, 1 },
            { 500, 1 },
            { 2, 3 },
            { 3, 3 },
            { 2, 40 },
            { 3, 40 },
        };

    [Theory]
    [MemberData(nameof(SuitesAndHistories))]
    public void A_doubling_is_caught_and_only_that_test_is_named(int tests, int builds)
    {
        double[] times = [.. Enumerable.Range(1, tests).Select(test => 10.0 * test)];
        main.Repeat(builds, () => main.Noisy(times, 0.04));

        for (var attempt = 0; attempt < 10; attempt++)
        {
            var judgement = main.PullRequest(main.Noisy([2 * times[0], .. times[1..]], 0.04));
            Assert.Equal(
                [("t0", Verdict.Slower)],
                judgement
                    .Tests.Where(test => test.Verdict is Verdict.Slower or Verdict.Faster)
                    .Select(test => (test.Name, test.Verdict))
            );
        }
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(1)]
    [InlineData(1000)]
    public void A_round_figure_does_not_hide_a_doubling(double time) =>
        Assert.False(main.Record(time).Gate(2 * time).Passed);

    [Fact]
    public void Unchanged_code_passes_its_first_runs_on_a_noisy_machine()
    {
        var failed = Enumerable
            .Range(0, 200)
            .Select(seed => new MadeUpBranch(seed))
            .Count(branch =>
                Enumerable.Range(0, 4).Any(_ => !branch.Run(branch.Noisy(branch.OnMachine(0.08, 1, 2, 3), 0.08)).Passed)
            );

        Assert.InRange(failed, 0, 4);
    }

    [Fact]
    public void A_slow_machine_is_allowed_for_but_everything_getting_slower_is_noticed()
    {
        double[] Times(double machine) => [.. Enumerable.Range(1, 12).Select(test => main.Noisy(test * machine))];
        main.Repeat(40, () => Times(main.Noisy(1, 0.08)));
        var level = main.PullRequest(Times(1)).Tests[0].Time.Baseline.Value * 1000;
        var oneSlower = Times(level * 1.1);
        oneSlower[4] *= 1.15;

        Assert.True(main.PullRequest(Times(level * 1.15)).Passed);
        Assert.Equal(["t4"], main.PullRequest(oneSlower).Tests.Where(test => test.Blocks).Select(test => test.Name));
        var allSlower = main.PullRequest(Times(level * 1.6));
        Assert.All(allSlower.Tests, test => Assert.True(test.Blocks));
        Assert.IsType<GateNote.AllSlower>(allSlower.Notes[0]);
    }

    [Fact]
    public void The_detectable_change_is_where_the_verdict_turns()
    {
        var verdict = main.Repeat(30, () => [main.Noisy(10, 0.05)]).Gate(10).Tests[0];
        var limit = 1000 * verdict.Time.Baseline.Value * (1 + verdict.Time.DetectableChange.Value);

        Assert.True(main.Gate(limit * 0.999).Passed);
        Assert.False(main.Gate(limit * 1.001).Passed);
        Assert.InRange(verdict.Time.Noise.Value, 0.03, 0.07);
        Assert.Equal(30, verdict.Time.Evidence);
    }

    [Fact]
    public void Slowdowns_that_were_reverted_at_once_do_not_blind_the_suite()
    {
        main.Steady(10, 10, 20, 30)
            .Record(20.1, 20.1, 30.1)
            .Steady(5, 10, 20, 30)
            .Record(10.1, 40.1, 30.1)
            .Steady(5, 10, 20, 30);

        Assert.All(main.Gate(10.1, 20.1, 30.1).Tests, test =>
            Assert.InRange(test.Time.DetectableChange.Value, 0.02, 0.1)
        );
    }

    [Fact]
    public void A_test_that_could_double_unseen_is_inconclusive() =>
        Assert.Equal(
            Verdict.Inconclusive,
            main.Repeat(40, () => [main.Noisy(10, 0.6)]).PullRequest(10.1).Tests[0].Verdict
        );

    [Fact]
    public void Old_steps_in_an_imported_history_are_not_held_against_the_branch()
    {
        for (var build = 0; build < 30; build++)
            main.Import(main.Noisy(build < 15 ? 10 : 20));

        Assert.True(main.Gate(20.1).Passed);
        Assert.False(main.Gate(23.1).Passed);
    }

    [Fact]
    public void A_new_machine_does_not_clear_a_slowdown_that_has_already_failed()
    {
        main.Steady(20, 10).Run(20.1);
        main.Cpu = "Beta";

        Assert.False(main.Run(20.1).Passed);
        Assert.False(main.Run(20.1).Passed);
    }

    [Fact]
    public void A_slowdown_that_only_other_machines_have_seen_is_not_a_pull_requests()
    {
        main.Cpu = "Beta";
        main.Steady(10, 12).Cpu = "Alpha";
        main.Steady(10, 10).Cpu = "Beta";
        main.Steady(3, 24).Cpu = "Alpha";

        Assert.True(main.PullRequest(20.1).Passed);
        Assert.False(main.PullRequest(30.1).Passed);
    }

    [Theory]
    [InlineData(0, 24, "Worse")]
    [InlineData(0, 0.4, "Same")]
    [InlineData(96, 120, "Worse")]
    [InlineData(96, 96, "Same")]
    [InlineData(4000, 2000, "Better")]
    public void Allocations_are_gated_from_the_first_build(double before, double after, string expected)
    {
        main.Bytes = before;
        main.Record(10.1).Bytes = after;

        var verdict = main.Gate(10.1).Tests[0];

        Assert.Equal(
            (Verdict.Same, expected, expected == "Worse"),
            (verdict.Verdict, verdict.Find(Measure.Allocated).Ruling.ToString(), verdict.Blocks)
        );
    }

    [Fact]
    public void Allocations_have_their_own_noise()
    {
        for (var build = 0; build < 30; build++)
        {
            main.Bytes = main.Noisy(50_000, 0.08);
            main.Record(10.1);
        }

        main.Bytes = 56_000;
        Assert.True(main.Gate(10.1).Passed);
        main.Bytes = 90_000;
        Assert.All(Enumerable.Range(0, 5), _ => Assert.False(main.Run(10.1).Passed));
    }

    [Fact]
    public void Rules_set_the_threshold_the_budget_and_whether_a_test_blocks()
    {
        main.Steady(20, 10);

        main.Rule = new() { Threshold = 0.5 };
        Assert.True(main.Gate(14.1).Passed);
        main.Rule = new() { ReportOnly = true };
        Assert.Equal(
            (Verdict.Slower, false),
            main.Gate(14.1).Tests.Select(test => (test.Verdict, test.Blocks)).Single()
        );
        main.Rule = new() { Budgets = [new("median", 0.009)] };
        Assert.IsType<VerdictNote.OverBudget>(Assert.Single(main.Gate(10).Tests[0].BrokenBudgets));
        Assert.False(main.Gate(10).Passed);
    }

    [Fact]
    public void Screening_is_keener_than_the_verdict()
    {
        var (judgement, suspects) = main.Steady(2, 10, 20, 30).Judge(main.Results(11.6, 20.1, 30.1), ownBranch: false);

        Assert.True(judgement.Passed);
        Assert.Equal(["t0"], suspects);
    }

    [Fact]
    public void Noise_and_single_steps_are_not_drift()
    {
        Assert.Null(main.Steady(15, 10).Steady(15, 13).PullRequest(13.1).Tests[0].Time.Drift);
        var calm = new MadeUpBranch();
        double[] Times() => [.. Enumerable.Range(0, 500).Select(_ => calm.Noisy(10, 0.08))];
        Assert.DoesNotContain(calm.Repeat(64, Times).PullRequest(Times()).Tests, test => test.Time.Drift is not null);
    }
}
