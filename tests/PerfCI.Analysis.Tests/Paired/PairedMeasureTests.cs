using static PerfCI.Analysis.Tests.Paired.SimulatedTest;

namespace PerfCI.Analysis.Tests.Paired;

public sealed class PairedMeasureTests
{
    private static readonly Measure Queries = Measure.Counted("queries");

    [Theory]
    [InlineData(0, 0.7, Verdict.Slower)]
    [InlineData(-0.1, 0.7, Verdict.Slower)]
    [InlineData(0.1, 0, Verdict.Slower)]
    [InlineData(0.1, -0.5, Verdict.Faster)]
    [InlineData(0, -0.5, Verdict.Faster)]
    [InlineData(0, 0, Verdict.Same)]
    public void A_test_is_slower_by_its_median_or_its_mean_unless_its_mean_is_better(
        double median,
        double mean,
        Verdict expected
    )
    {
        var verdict = Alone(new(() => [Time(Measure.Median, median), Time(Measure.Mean, mean)]));

        Assert.Equal((expected, expected == Verdict.Slower), (verdict.Verdict, verdict.Blocks));
    }

    [Fact]
    public void A_cost_that_one_pair_met_is_not_ruled_out_by_the_others()
    {
        var pairs = 0;

        var verdict = Alone(new(() => [Time(Measure.Median, 0), Time(Measure.Mean, ++pairs == 1 ? 3 : 0)]));

        Assert.Equal(Verdict.Inconclusive, verdict.Verdict);
        Assert.Equal(Measure.Mean, Assert.IsType<PairedNote.PairsDisagree>(Assert.Single(verdict.Notes)).Total.Measure);
    }

    [Theory]
    [InlineData(0.05e-3, 0.5e-3, Ruling.Worse)]
    [InlineData(0.005e-3, 0.015e-3, Ruling.Same)]
    public void Processor_time_is_shown_where_it_moves_by_a_part_of_the_call(double before, double after, Ruling ruling)
    {
        var verdict = Alone(new(() => [Time(Measure.Median, 0), new(Measure.Cpu, before, after)]));

        Assert.Equal((ruling, false), (verdict.Find(Measure.Cpu).Ruling, verdict.Blocks));
    }

    [Theory]
    [InlineData(3.0, 4.0, false, Ruling.Worse)]
    [InlineData(4.0, 3.0, false, Ruling.Better)]
    [InlineData(0.0, 0.01, false, Ruling.Worse)]
    [InlineData(null, 1.0, true, Ruling.Worse)]
    [InlineData(null, 1.0, false, Ruling.New)]
    [InlineData(1.0, null, true, Ruling.Better)]
    [InlineData(1.0, null, false, null)]
    public void A_count_that_a_side_lacks_is_zero_unless_the_test_was_edited(
        double? before,
        double? after,
        bool sameTest,
        Ruling? ruling
    )
    {
        var verdict = Alone(new(() => [Time(Measure.Median, 0), new(Queries, before, after)], sameTest: sameTest));

        Assert.Equal((ruling, ruling == Ruling.Worse), (verdict.Find(Queries)?.Ruling, verdict.Blocks));
    }

    [Fact]
    public void Only_the_measures_that_a_rule_names_fail_it()
    {
        var p99 = new Statistic(99).Measure;
        var rule = new TestRule { Judge = ["p99"] };

        var typical = Alone(new(() => [Time(Measure.Median, 0.5), Time(p99, 0), new(Queries, 1, 2)], rule: rule));
        var tail = Alone(new(() => [Time(Measure.Median, 0), Time(p99, 0.5), new(Queries, 1, 1)], rule: rule));

        Assert.Equal((false, true), (typical.Blocks, tail.Blocks));
    }

    private static TestVerdict Alone(SimulatedTest test) => Assert.Single(Compare([test]));
}
