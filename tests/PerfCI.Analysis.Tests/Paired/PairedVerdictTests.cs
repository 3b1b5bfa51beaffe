namespace PerfCI.Analysis.Tests.Paired;

public sealed class PairedVerdictTests
{
    private readonly Random random = new(4);

    [Fact]
    public void The_trimmed_mean_ignores_the_extremes()
    {
        var mean = TrimmedMean.Of([-90, 1, 2, 3, 4, 500]);

        // The values become 1 1 2 3 4 4, whose squares about 2.5 add up to 9.5, and four are kept.
        Assert.Equal(new(2.5, Math.Sqrt(9.5 / 12), 3), mean);
        Assert.Equal(3.1824, mean.Reach(0.025) / mean.StandardError, 3);
    }

    [Fact]
    public void Clear_tests_stop_early_and_leave_their_time_to_the_one_in_doubt()
    {
        SimulatedTest[] tests =
        [
            new(() => [SimulatedTest.Time(Measure.Median, 0.001)]),
            Changed(1),
            Changed(-0.5),
            SimulatedTest.Of("wide", 0.02, random),
        ];

        var verdicts = SimulatedTest.Compare(tests);

        Assert.Equal(
            [Verdict.Same, Verdict.Slower, Verdict.Faster, Verdict.Inconclusive],
            verdicts.Select(test => test.Verdict)
        );
        Assert.All(verdicts.Take(3), test => Assert.InRange(test.Time.Evidence, 5, 8));
        Assert.InRange(tests.Sum(test => test.SecondsSpent), 31, 32.001);
        Assert.NotNull(Assert.IsType<PairedNote.Unsettled>(Assert.Single(verdicts[3].Notes)).Interval);
    }

    [Fact]
    public void A_proven_slowdown_carries_no_doubt_about_its_mean()
    {
        var pairs = 0;
        SimulatedTest test = new(
            () =>
                [
                    SimulatedTest.Time(Measure.Median, 0.4),
                    SimulatedTest.Time(Measure.Mean, pairs++ % 2 == 0 ? 0.2 : 0.8),
                ],
            secondsAPair: 1
        );

        var verdict = SimulatedTest.Compare([test], secondsEach: 6)[0];

        Assert.Equal((Verdict.Slower, Ruling.Inconclusive), (verdict.Verdict, verdict.Find(Measure.Mean).Ruling));
        Assert.Empty(verdict.Notes);
    }

    [Fact]
    public void A_slow_test_that_doubled_gets_the_pairs_to_prove_it_and_takes_none_from_the_others()
    {
        SimulatedTest[] tests =
        [
            SimulatedTest.Of("steady", 1, random, secondsAPair: 60),
            SimulatedTest.Of("wide", 0.02, random),
        ];

        var verdicts = SimulatedTest.Compare(tests);

        Assert.Equal((Verdict.Slower, 5), (verdicts[0].Verdict, verdicts[0].Time.Evidence));
        Assert.InRange(tests[1].SecondsSpent, 7.5, 8.001);
    }

    [Theory]
    [InlineData(0, 24, "Worse")]
    [InlineData(1000, 1024, "Worse")]
    [InlineData(10_000, 10_024, "Same")]
    [InlineData(0, 2, "Same")]
    [InlineData(96, 48, "Better")]
    public void Growth_in_bytes_must_pass_the_threshold_and_the_floor(double before, double after, string expected)
    {
        var verdict = Assert.Single(
            SimulatedTest.Compare([
                new(() => [SimulatedTest.Time(Measure.Median, 0), new(Measure.Allocated, before, after)]),
            ])
        );

        Assert.Equal(
            (expected, Verdict.Same, before, after),
            (
                verdict.Find(Measure.Allocated).Ruling.ToString(),
                verdict.Verdict,
                verdict.Find(Measure.Allocated).Baseline,
                verdict.Find(Measure.Allocated).Value
            )
        );
    }

    [Fact]
    public void Drift_that_both_sides_share_leaves_the_ratio_alone()
    {
        double[] machine = [1, 1, 3, 9, 2];

        var medians = Contrast.OfMedians(machine, machine.Select((speed, round) => round == 1 ? 50 : speed * 1.05));

        Assert.Equal(1.05, medians.Candidate.Value / medians.Base.Value, 9);
    }

    [Theory]
    [InlineData(0, 0, "Same")]
    [InlineData(0, 0.4e-9, "Same")]
    [InlineData(0, 5e-9, "Slower")]
    public void Times_near_zero_give_a_finite_change(double before, double after, string expected)
    {
        var verdict = Assert.Single(SimulatedTest.Compare([new(() => [Contrast.OfMedians([before], [after])])]));

        Assert.Equal(expected, verdict.Verdict.ToString());
        Assert.True(double.IsFinite(verdict.Change.Value));
    }

    private SimulatedTest Changed(double change) => SimulatedTest.Of("steady", change, random);
}
