namespace PerfCI.Analysis.Tests.Gate;

/// <summary>The ways in which a gate loses its users' trust.</summary>
public sealed class ComplaintTests
{
    private readonly MadeUpBranch main = new();

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 0)]
    [InlineData(20, 0)]
    [InlineData(20, 2)]
    public void One_lucky_build_does_not_make_the_next_a_regression(int before, int after)
    {
        main.Steady(before, 10).Record(5).Steady(after, 10);

        Assert.Equal(Verdict.Same, main.Gate(10.1).Tests[0].Verdict);
        Assert.Equal(Verdict.Same, main.PullRequest(10.1).Tests[0].Verdict);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(30, 2)]
    [InlineData(30, 5)]
    public void Losing_part_of_a_recent_speed_up_fails(int slowBuilds, int fastBuilds)
    {
        main.Steady(slowBuilds, 6.6).Steady(fastBuilds, 1.8);

        var verdict = main.PullRequest(4.1).Tests[0];

        Assert.True(verdict.Blocks);
        Assert.InRange(verdict.Change.Value, 1.2, 1.35);
        Assert.False(main.Gate(4.1).Passed);
    }

    [Theory]
    [InlineData(1, 20)]
    [InlineData(20, 12)]
    public void A_slowdown_keeps_failing_until_it_is_fixed(int goodBuilds, double slow)
    {
        main.Steady(goodBuilds, 10);

        Assert.All(Enumerable.Range(0, 25), _ => Assert.False(main.Run(main.Noisy(slow)).Passed));
        Assert.Equal($"c{goodBuilds - 1}", main.Gate(slow).Tests[0].GoodCommit);
        Assert.Equal(Verdict.Same, main.Run(10).Tests[0].Verdict);
        Assert.False(main.Run(slow).Passed);
    }

    [Fact]
    public void A_slowdown_that_was_only_recorded_keeps_failing_too() =>
        Assert.False(main.Record(10.1).Steady(15, 20).Gate(20.1).Passed);

    [Fact]
    public void An_accepted_slowdown_passes_and_a_further_one_does_not()
    {
        main.Steady(20, 10).Run(15.1);
        main.Accept("t0");

        Assert.Equal(Verdict.Same, main.Run(15.2).Tests[0].Verdict);
        Assert.False(main.Run(18.1).Passed);
    }

    [Fact]
    public void A_spike_that_recovers_leaves_no_trace()
    {
        var calm = new MadeUpBranch().Steady(20, 10).Steady(2, 10).Gate(10.1).Tests[0];
        main.Steady(20, 10).Run(30.1);

        var verdict = main.Steady(2, 10).Gate(10.1).Tests[0];

        Assert.Equal(calm.Time.Baseline, verdict.Time.Baseline);
        Assert.InRange(verdict.Time.DetectableChange.Value, 0, calm.Time.DetectableChange.Value + 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    public void A_pull_request_is_not_blamed_for_a_slowdown_on_its_base(int slowBuilds)
    {
        main.Steady(20, 10);
        for (var build = 0; build < slowBuilds; build++)
            main.Run(main.Noisy(15));

        Assert.Equal(Verdict.Same, main.PullRequest(15.1).Tests[0].Verdict);
        Assert.Equal(Verdict.Slower, main.PullRequest(19.1).Tests[0].Verdict);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(30)]
    public void Hundreds_of_noisy_unchanged_tests_pass(int builds)
    {
        double[] Times() =>
            [.. Enumerable.Range(0, 400).Select(test => main.Noisy(1 + test, 0.02 + (test % 10 * 0.015)))];
        main.Repeat(builds, Times);

        Assert.All(Enumerable.Range(0, 5), _ => Assert.True(main.PullRequest(Times()).Passed));
    }

    [Fact]
    public void Another_machine_is_compared_with_its_like()
    {
        for (var build = 0; build < 30; build++)
        {
            main.Cpu = build % 3 == 0 ? "Beta" : "Alpha";
            main.Steady(1, main.Cpu == "Beta" ? 20 : 10);
        }

        Assert.False(main.Gate(13.1).Passed);
        main.Cpu = "Beta";
        Assert.Equal(Verdict.Same, main.Gate(20.1).Tests[0].Verdict);
        Assert.False(main.Gate(26.1).Passed);
    }

    [Theory]
    [InlineData("Beta", ".NET 10")]
    [InlineData("Alpha", ".NET 11")]
    public void An_unknown_machine_is_named_and_does_not_block(string cpu, string runtime)
    {
        main.Steady(20, 10);
        (main.Cpu, main.Runtime) = (cpu, runtime);

        var (judgement, suspects) = main.Judge(main.Results(15.1), ownBranch: true);

        Assert.True(judgement.Passed);
        Assert.Equal(Verdict.Inconclusive, judgement.Tests[0].Verdict);
        Assert.Equal($"{cpu}, {runtime}", Assert.IsType<GateNote.MachineDiffers>(judgement.Notes[0]).Own);
        Assert.Equal(["t0"], suspects);
    }

    [Fact]
    public void Without_history_every_test_is_new()
    {
        var judgement = main.PullRequest(10);

        Assert.Equal(
            (true, BaselineKind.None, Verdict.New),
            (judgement.Passed, judgement.Baseline.Kind, judgement.Tests[0].Verdict)
        );
    }

    [Fact]
    public void Changes_are_increases_whatever_the_unit()
    {
        Assert.Equal(0.111, main.Record(990e-6).Gate(1.1e-3).Tests[0].Change.Value, 3);
        Assert.Equal(1.3, new MadeUpBranch().Record(100).Gate(230).Tests[0].Time.ChangeFromPrevious.Value, 9);
    }

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(0, 1, true)]
    [InlineData(1, 0, true)]
    [InlineData(1, 2, true)]
    [InlineData(5, 6, true)]
    [InlineData(5, 8, false)]
    [InlineData(0, 50, false)]
    public void Zeros_and_coarse_times_give_no_infinite_change(double before, double after, bool passes)
    {
        var judgement = main.Repeat(20, () => [before]).Gate(after);

        var test = judgement.Tests[0];
        Assert.Equal(passes, judgement.Passed);
        Assert.All([test.Change, test.Time.ChangeFromPrevious, test.Time.Noise, test.Time.DetectableChange], figure =>
            Assert.True(double.IsFinite(figure ?? 0))
        );
    }

    [Fact]
    public void A_test_that_vanished_is_missing_unless_it_was_left_out()
    {
        main.Steady(5, 10, 20, 30, 40);
        var results = main.Results(10);

        var judgement = main.Judge(
            results with
            {
                Tests = [.. results.Tests, new() { Name = "t1", Status = TestStatus.Filtered }],
                Deselected = ["t2"],
            },
            ownBranch: true
        ).Judgement;

        Assert.Equal(
            [("t0", Verdict.Same), ("t1", Verdict.Filtered), ("t3", Verdict.Missing)],
            judgement.Tests.Select(test => (test.Name, test.Verdict))
        );
        Assert.True(judgement.Passed);
    }

    [Fact]
    public void Faster_tests_never_fail_the_build_nor_make_the_others_look_slow()
    {
        main.Repeat(40, () => main.Noisy(main.OnMachine(0.06, 10, 20, 30), 0.01));

        var judgement = main.Gate(5.1, 10.1, 32.1);

        Assert.Equal([Verdict.Faster, Verdict.Faster, Verdict.Same], judgement.Tests.Select(test => test.Verdict));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 0.02)]
    [InlineData(30, 0.005)]
    public void One_percent_a_build_is_reported_as_drift(int calmBuilds, double noise)
    {
        main.Repeat(calmBuilds, () => [main.Noisy(10.1, noise)]);
        for (var build = 0; build < 30; build++)
            main.Run(main.Noisy(10.1 * Math.Pow(1.01, build), noise));

        Assert.InRange(main.Gate(10.1 * Math.Pow(1.01, 30)).Tests[0].Time.Drift ?? 0, 0.27, 0.42);
    }
}
