namespace PerfCI.Analysis.Tests;

public sealed class VerdictsTests
{
    private static readonly Measure Queries = Measure.Counted("queries");

    private static readonly TestResult Timed = new()
    {
        Name = "test",
        TestActivity = [new() { Objective = Objective.Sample, MeasuredTime = 1 }],
    };

    /// <summary>As pytest-benchmark gives it: quartiles, and no samples.</summary>
    private static readonly TestResult Quartiles = new TestResult { Name = "test" }
        .WithReported(
            new()
            {
                Name = "test",
                Min = 0.001,
                Median = 0.01,
                Max = 2,
            }
        )
        .WithFacts(new() { Figures = [new(new Statistic(75).Measure, 0.5)] });

    [Theory]
    [InlineData(Ruling.Same, Ruling.Worse, true, Verdict.Slower)]
    [InlineData(Ruling.Better, Ruling.Worse, true, Verdict.Slower)]
    [InlineData(Ruling.Worse, Ruling.Inconclusive, true, Verdict.Slower)]
    [InlineData(Ruling.Worse, Ruling.Better, true, Verdict.Faster)]
    [InlineData(Ruling.Same, Ruling.Worse, false, Verdict.Same)]
    [InlineData(Ruling.Worse, Ruling.Better, false, Verdict.Slower)]
    public void The_mean_of_pairs_counts_and_that_of_a_history_does_not(
        Ruling median,
        Ruling mean,
        bool paired,
        Verdict expected
    )
    {
        var evidence = Evidence(
            new(Measure.Median, median) { Paired = paired },
            new(Measure.Mean, mean) { Paired = paired }
        );

        var verdict = Verdicts.Of(evidence, new());

        Assert.Equal((expected, expected == Verdict.Slower), (verdict.Verdict, verdict.Blocks));
    }

    [Theory]
    [InlineData(0.6, 0.49, false)]
    [InlineData(0.19, 0.49, true)]
    [InlineData(0.19, 0.02, false)]
    [InlineData(0.11, 0.02, true)]
    public void An_acceptance_is_a_cap_however_wide_the_interval(double change, double reach, bool passes)
    {
        var time = new MeasureVerdict(Measure.Median, Ruling.Worse)
        {
            Change = change,
            ChangeInterval = new(((1 + change) / (1 + reach)) - 1, ((1 + change) * (1 + reach)) - 1),
        };

        var verdict = Verdicts.Of(Evidence(time), new(), Accepting() with { Slower = 0.1 });

        Assert.Equal((passes, passes), (!verdict.Blocks, verdict.Accepted is not null));
    }

    [Fact]
    public void An_acceptance_covers_the_measures_that_it_names_and_fits_what_was_found()
    {
        var rule = new TestRule { Judge = ["queries", "throughput"] };
        MeasureVerdict Count(double value) => new(Queries, Ruling.Worse) { Value = value };
        MeasureVerdict Rate(double change) => new(Measure.Throughput, Ruling.Worse) { Change = change, Value = 1 };
        var found = Verdicts.Of(Evidence(Count(4), Rate(-0.3)), rule);
        var fitting = Accepting() with { Allowances = CommittedAcceptance.Fitting(found, paired: false).Allowances };

        Assert.False(Verdicts.Of(Evidence(Count(4), Rate(-0.3)), rule, fitting).Blocks);
        Assert.True(Verdicts.Of(Evidence(Count(5), Rate(-0.3)), rule, fitting).Blocks);
        Assert.True(Verdicts.Of(Evidence(Count(4), Rate(-0.5)), rule, fitting).Blocks);
        Assert.True(Verdicts.Of(Evidence(Count(4)), rule, Accepting() with { Slower = 5 }).Blocks);
    }

    [Theory]
    [InlineData(0.05, true, false)]
    [InlineData(1, false, true)]
    [InlineData(3, false, false)]
    public void A_percentile_that_is_not_given_is_bounded_or_left_unchecked(double limit, bool broken, bool open)
    {
        var rule = new TestRule { Budgets = [new("p99", limit)] };

        var verdict = Verdicts.Of(TestEvidence.Alone(Quartiles, rule), rule);

        Assert.Equal((broken, open), (verdict.Blocks, verdict.InDoubt));
    }

    [Fact]
    public void The_median_never_stands_in_for_a_percentile()
    {
        var rule = new TestRule { Statistic = new(99) };

        var verdict = Verdicts.Of(TestEvidence.Alone(Quartiles, rule), rule);

        Assert.Equal(
            (Verdict.Inconclusive, "p99", null),
            (verdict.Verdict, verdict.Time.Measure.Name, verdict.Time.Value)
        );
        Assert.IsType<VerdictNote.PercentileLacking>(Assert.Single(verdict.Notes));
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(101, true)]
    public void A_budget_is_the_least_where_more_is_better(double limit, bool broken)
    {
        var rule = new TestRule { Budgets = [new("throughput", limit)] };
        var result = Timed.WithFacts(new() { Figures = [new(Measure.Throughput, 100)] });

        Assert.Equal(broken, Verdicts.Of(TestEvidence.Alone(result, rule), rule).Blocks);
    }

    [Fact]
    public void A_rule_that_only_reports_says_so_once_and_no_acceptance_excuses_a_budget()
    {
        var rule = new TestRule { Budgets = [new("median", 0.5)] };
        var slower = Evidence(new MeasureVerdict(Measure.Median, Ruling.Worse) { Change = 0.1 });

        Assert.True(Verdicts.Of(slower, rule, Accepting() with { Slower = 1 }).Blocks);
        var reported = Verdicts.Of(slower, rule with { ReportOnly = true });
        Assert.False(reported.Blocks || reported.Time.Blocks);
        Assert.IsType<VerdictNote.ReportOnly>(Assert.Single(reported.Notes));
    }

    private static TestEvidence Evidence(params MeasureVerdict[] measures) =>
        new("test", Timed) { Measures = measures };

    private static CommittedAcceptance Accepting() =>
        new()
        {
            Test = "test",
            Reason = "Wanted",
            Time = DateTimeOffset.UnixEpoch,
        };
}
