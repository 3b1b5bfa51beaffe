namespace PerfCI.Analysis.Tests.Gate;

public sealed class ChangesTests
{
    private readonly MadeUpBranch main = new();

    private HistoryChanges Changes => HistoryChanges.Of(main.Timeline, _ => new());

    [Fact]
    public void Tests_that_step_together_are_grouped_between_their_builds()
    {
        main.Steady(20, 10, 20, 30).Steady(15, 13, 30, 30).Accept("t1");
        main.Steady(10, 13, 30, 15);

        var steps = Changes.Steps;

        Assert.Equal(
            [("19", "20", true), ("34", "35", false)],
            steps.Select(step => (step.Previous.Id, step.Build.Id, step.Slower))
        );
        Assert.Equal(
            [("t1", 0.5, "intended"), ("t0", 0.3, null)],
            steps[0].Tests.Select(test => (test.Name, Math.Round(test.Change.Value, 1), test.Accepted))
        );
        Assert.Empty(Changes.Spikes);
    }

    [Fact]
    public void A_spike_is_no_step_and_the_newest_build_is_neither()
    {
        main.Steady(15, 10).Record(25.1).Steady(15, 10).Record(18.1);

        Assert.Empty(Changes.Steps);
        Assert.Equal("15", Assert.Single(Changes.Spikes).Build.Id);
        Assert.Equal("31", Assert.Single(Changes.Recent).Build.Id);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(30, 2)]
    [InlineData(2, 30)]
    public void A_step_is_found_near_either_end(int before, int after)
    {
        main.Steady(before, 10).Steady(after, 20);

        Assert.Equal($"{before}", Assert.Single(Changes.Steps).Build.Id);
    }

    [Fact]
    public void Noise_alone_has_no_steps() =>
        Assert.Empty(
            HistoryChanges
                .Of(main.Repeat(300, () => main.Noisy([.. Enumerable.Repeat(10.0, 50)], 0.1)).Timeline, _ => new())
                .Steps
        );

    [Fact]
    public void A_step_in_allocation_is_found()
    {
        main.Bytes = 96;
        main.Steady(10, 10).Bytes = 120;
        main.Steady(10, 10);

        var test = Assert.Single(Assert.Single(Changes.Steps).Tests);

        Assert.Equal(
            (true, 96, 120),
            (test.Measure == Measure.Allocated, Math.Round(test.Before), Math.Round(test.After))
        );
    }

    [Fact]
    public void A_creeping_test_is_drifting_and_has_no_steps()
    {
        var time = 10.0;
        main.Repeat(31, () => [main.Noisy(time *= 1.01, 0.003)]);

        Assert.InRange(Assert.Single(Changes.Drifts).Change, 0.3, 0.4);
        Assert.Empty(Changes.Steps);
    }

    [Fact]
    public void A_backtest_tells_lasting_failures_from_false_alarms_and_finds_the_noisy_test()
    {
        double[] Times(double first) => [main.Noisy(first), main.Noisy(20), main.Noisy(5), main.Noisy(30, 0.5)];
        main.Repeat(40, () => Times(10)).Record(Times(30)).Repeat(10, () => Times(10)).Repeat(10, () => Times(20));

        var backtest = Backtest.Of(main.Timeline, 25, _ => new());

        Assert.Equal(25, backtest.Builds);
        Assert.Equal(
            [("40", false), ("51", true)],
            backtest
                .Failures.Where(failure => failure.Alarms[0].Test == "t0")
                .Select(failure => (failure.Build.Id, failure.Lasted.Value))
        );
        Assert.Equal(["t3"], backtest.Tests.Where(test => test.TooNoisy).Select(test => test.Name));
        Assert.Equal(1, backtest.Tests.Single(test => test.Name == "t1").Caught[2]);
        Assert.Equal(1, backtest.AllCaught);
    }
}
