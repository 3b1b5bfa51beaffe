namespace PerfCI.Analysis.Tests;

public class StoppingRuleTests
{
    [Fact]
    public void The_margin_uses_a_two_sided_t() =>
        // Mean 2.5, deviation 1.29099, and t(0.975, 3) = 3.18245 from a table.
        Assert.Equal(3.18245 * 1.29099 / (2.5 * 2), MarginOfError.Of([1, 2, 3, 4], 0.95), 1e-4);

    [Fact]
    public void Steady_samples_stop_at_the_minimum() => Assert.Equal([4], Run(new(), _ => 1).Launches);

    [Fact]
    public void Sampling_stops_at_the_first_count_within_the_margin()
    {
        // 0.9 and 1.1 in turn give 5.3% at 17 samples, 5.1% at 18 and 4.97% at 19.
        var (launches, rule) = Run(new(), index => index % 2 == 0 ? 0.9 : 1.1);

        Assert.Equal([19], launches);
        Assert.Null(rule.Doubt(null));
    }

    [Fact]
    public void A_margin_out_of_reach_ends_at_the_maximum_with_a_warning()
    {
        var (launches, rule) = Run(new(), Wild);

        Assert.Equal([256], launches);
        Assert.Equal(SamplingLimit.MaxSamples, rule.Doubt(null).Limit);
    }

    [Theory]
    [InlineData(2, 15)]
    [InlineData(100, 4)]
    public void The_time_limit_ends_a_slow_test_but_never_below_the_minimum(double secondsEach, int samples)
    {
        var (launches, rule) = Run(new(), Wild, secondsEach);

        Assert.Equal([samples], launches);
        Assert.Equal(SamplingLimit.TimeLimit, rule.Doubt(null).Limit);
    }

    [Fact]
    public void A_fixed_number_heeds_neither_margin_nor_time()
    {
        var (launches, rule) = Run(new() { Samples = 7, Launches = 3 }, Wild, secondsEach: 100);

        Assert.Equal([3, 2, 2], launches);
        Assert.Null(rule.Doubt(null));
    }

    [Fact]
    public void Launches_take_equal_shares_within_the_maximum() =>
        Assert.Equal([86, 85, 85], Run(new() { Launches = 3 }, Wild).Launches);

    [Fact]
    public void Every_combination_of_bounds_and_launches_keeps_to_all_of_them()
    {
        int?[] counts = [null, 1, 2, 3, 5, 8];
        var combinations =
            from launches in counts
            from fewest in counts
            from most in counts
            from exactly in new int?[] { null, 4 }
            from cold in new[] { false, true }
            where !(fewest > most)
            select new ExperimentSettings
            {
                Launches = launches,
                MinSamples = fewest,
                MaxSamples = most ?? 20,
                Samples = exactly,
                Cold = cold,
            };

        foreach (var settings in combinations)
        {
            var most = settings.Samples ?? settings.MaxSamples.Value;
            var fewest = settings.Samples ?? settings.MinSamples ?? 1;
            var processes = Math.Min(settings.Launches ?? 1, most);
            var (steady, wild) = (Run(settings, _ => 1).Launches, Run(settings, Wild).Launches);

            Assert.InRange(steady.Sum(), fewest, most);
            Assert.InRange(steady.Count, processes, settings.Cold.Value ? most : processes);
            Assert.InRange(steady.Min(), Math.Max(1, steady.Max() - 1), most);
            Assert.Equal(most, wild.Sum());
            Assert.Equal(settings.Launches > most, new SamplingPlan(settings).Conflict is not null);
        }
    }

    [Fact]
    public void Many_launches_raise_the_default_maximum() =>
        Assert.Equal(300, Run(new() { Launches = 300 }, _ => 1).Launches.Count);

    [Theory]
    [InlineData(0.01, 0, 0, 40)]
    [InlineData(0.125, 0, 0, 8)]
    [InlineData(0.125, 0, 100, 100)]
    [InlineData(0.0078125, 0.5, 0, 128)]
    public void Steady_times_are_sampled_on_for_rare_calls_and_for_percentiles(
        double secondsEach,
        double bytesError,
        int callsForTails,
        int samples
    )
    {
        var clock = new SteppedClock();
        var rule = new StoppingRule(new(new()), clock) { CallsForTails = callsForTails };
        for (rule.BeginLaunch(); rule.WantsSample; )
        {
            clock.Now += TimeSpan.FromSeconds(secondsEach);
            rule.Add([(null, secondsEach)], new(rule.Samples + 1, bytesError));
        }

        Assert.Equal(samples, rule.Samples);
    }

    [Fact]
    public void A_cold_test_takes_one_sample_a_launch() =>
        Assert.Equal([1, 1, 1, 1], Run(new() { Cold = true }, _ => 1).Launches);

    [Fact]
    public void Code_that_takes_no_time_is_not_sampled_for_ever() =>
        Assert.Equal([4], Run(new(), index => index % 2 * 5e-11).Launches);

    [Fact]
    public void One_bound_moves_the_other()
    {
        Assert.Equal([2], Run(new() { MaxSamples = 2 }, Wild).Launches);
        Assert.Equal([300], Run(new() { MinSamples = 300 }, _ => 1).Launches);
    }

    [Fact]
    public void The_least_certain_region_decides()
    {
        var rule = new StoppingRule(new(new() { MaxSamples = 10 }), new SteppedClock());
        for (rule.BeginLaunch(); rule.WantsSample; )
            rule.Add([("steady", 1), ("wild", Wild(rule.Samples))]);

        Assert.Equal(10, rule.Samples);
        Assert.Null(rule.Doubt("steady"));
        Assert.NotNull(rule.Doubt("wild"));
    }

    private static double Wild(int index) => index % 2 == 0 ? 1 : 100;

    private static (List<int> Launches, StoppingRule Rule) Run(
        ExperimentSettings settings,
        Func<int, double> sample,
        double secondsEach = 0
    )
    {
        var (clock, launches) = (new SteppedClock(), new List<int>());
        var rule = new StoppingRule(new(settings), clock);
        while (rule.WantsLaunch)
        {
            for (rule.BeginLaunch(); rule.WantsSample; )
            {
                clock.Now += TimeSpan.FromSeconds(secondsEach);
                rule.Add([(null, sample(rule.Samples))]);
            }

            launches.Add(rule.Samples - launches.Sum());
        }

        return (launches, rule);
    }

    private sealed class SteppedClock : TimeProvider
    {
        public TimeSpan Now { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;
    }
}
