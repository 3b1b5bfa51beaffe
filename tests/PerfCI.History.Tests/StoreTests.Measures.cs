namespace PerfCI.History.Tests;

public abstract partial class StoreTests
{
    private const double None = double.NaN;

    private static readonly Measure Queries = Measure.Counted("queries");
    private static readonly Measure Speed = new("speed 試験", new("MB/s")) { MoreIsBetter = true };

    [Fact]
    public void Any_measure_comes_back_whole_with_a_standing_of_its_own()
    {
        Figure[] figures =
        [
            new(Queries, 4),
            new(Speed, 1.5) { Error = 0.01 },
            new(Measure.ErrorRate, 0.25) { Count = 10_000_000_000 },
        ];
        var judged = new Dictionary<string, Standing>
        {
            ["median"] = Standing.Judged,
            ["queries"] = Standing.Judged | Standing.Worse,
        };
        History.Add(1, Test("a", 1, 3));
        History.Add(BuildNumber(2), Results(Test("b", 9), Test("a", 2, 2, 5).With(figures)), name =>
            name == "a" ? new(Standing.Judged | Standing.Worse) { Measures = judged } : new(Standing.Judged)
        );

        var series = History.Series("a");
        Assert.Equal(
            [Measure.Median, Measure.Mean, Queries, Speed, Measure.ErrorRate],
            series.Measures.Select(measure => measure.Measure)
        );
        Assert.Equal([2, 3], series.Find("mean").Values);
        Assert.Equal([None, 1.5], series.Find(Speed.Name).Values);
        Assert.Equal([0, 10_000_000_000], series.Find("error-rate").Counts);
        Assert.Equal([Standing.None, Standing.Judged], series.Time.Standings);
        Assert.Equal([Standing.None, Standing.Judged | Standing.Worse], series.Find("queries").Standings);
        Assert.Equal([Standing.None, Standing.None], series.Find(Speed.Name).Standings);
        Assert.Equal(figures, History.Results(BuildNumber(2)).Tests[1].Facts.Figures);
        Assert.Equal(1, History.Survey([BuildNumber(2)]).Tallies[0].Regressed);
    }

    [Fact]
    public void A_summary_keeps_its_former_names_and_loses_only_what_is_no_number()
    {
        var summary = new SampleSummary
        {
            Name = "a",
            Median = 1,
            StandardDeviation = double.NaN,
        };
        History.Add(1, Test("a").WithReported(summary).WithFacts(new() { FormerNames = ["before"] }));

        var stored = History.Results(BuildNumber(1)).Tests.Single();
        Assert.Equal(summary with { StandardDeviation = null }, stored.Summary);
        Assert.Equal(["before"], stored.Facts.FormerNames);
    }

    [Fact]
    public void Bytes_of_a_rare_call_count_in_the_baseline_as_they_do_in_the_build()
    {
        var rows = Test("a", 1, 1, 1).TestActivity.Select((row, at) => row with { AllocatedBytes = at == 0 ? 900 : 0 });
        History.Add(1, Test("a") with { TestActivity = [.. rows] });
        History.Prune([BuildNumber(1)]);

        Assert.Equal([300], History.Series("a").Find("allocated").Values);
        Assert.Equal(["300"], Ask("SELECT value FROM perfci_values WHERE measure = 'allocated'"));
    }

    [Fact]
    public void A_test_may_have_no_time_at_all()
    {
        History.Add(1, Test("size").With(new Figure(new("size", Unit.Bytes), 2048)));

        Assert.Equal([None], History.Seconds("size"));
        Assert.Equal([2048], History.Series("size").Find("size").Values);
    }

    [Fact]
    public void A_measure_whose_unit_changed_is_not_compared_with_its_old_values()
    {
        foreach (var (build, unit) in (ReadOnlySpan<(int, string)>)[(1, "kB"), (2, "MB"), (3, "kB"), (4, "MB")])
            History.Add(build, Test("a", 1).With(new Figure(new("size", new(unit)), build)));

        var size = History.Series("a").Find("size");
        Assert.Equal("MB", size.Measure.Unit.Symbol);
        Assert.Equal([None, 2, None, 4], size.Values);
    }

    [Fact]
    public void A_rerun_that_differs_only_in_a_count_replaces_it()
    {
        History.Add(1, Test("a", 1).With(new Figure(Queries, 4)));
        History.Add(1, Test("a", 1).With(new Figure(Queries, 4)));
        Assert.Single(History.Exchange.List());

        History.Add(1, Test("a", 1).With(new Figure(Queries, 5)));
        Assert.Equal([5], History.Series("a").Find("queries").Values);
    }

    [Fact]
    public void Any_percentile_of_single_calls_can_be_asked_later_also_after_pruning()
    {
        var random = new Random(1);
        double[] seconds =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => 1e-6 * Math.Exp(6 * random.NextDouble())).Order(),
        ];
        var calls = new Distribution(seconds, Array.ConvertAll(seconds, _ => (long)random.Next(1, 1000)));
        History.Add(1, Test("a", 1, 2, 3).WithFacts(new() { Calls = calls, SamplesAreBatches = true }));
        History.Prune([BuildNumber(1)]);

        foreach (var usual in (double[])[75, 90, 95, 99, 99.9, 100])
            Assert.Equal([calls.At(usual).Value], History.Seconds("a", new(usual)));
        foreach (var rare in (double[])[1, 25, 80, 98, 99.99])
            Assert.InRange(History.Seconds("a", new(rare))[0] / calls.At(rare).Value, 0.995, 1.005);
        var stored = History.Results(BuildNumber(1)).Tests[0].Facts.Calls;
        Assert.Equal((calls.At(95), calls.Counts.Sum()), (stored.At(95), stored.Counts.Sum()));
        Assert.Equal(stored.Seconds.Order(), stored.Seconds);
        Assert.InRange(History.Exchange.Read(History.Exchange.List()).Single().Content.Length, 1, 5000);
    }

    [Fact]
    public void Batches_and_summaries_have_no_percentile_unless_they_state_it()
    {
        var summary = Test("a")
            .WithReported(
                new()
                {
                    Name = "a",
                    SampleSize = 50,
                    Median = 2,
                    Max = 9,
                }
            );
        History.Add(1, Test("a", 1, 2, 3).WithFacts(new() { SamplesAreBatches = true }));
        History.Add(2, summary);
        History.Add(3, summary.With(new(new Statistic(95).Measure, 7), new(new Statistic(80).Measure, 5)));

        Assert.Equal([2, 2, 2], History.Seconds("a"));
        Assert.Equal([None, None, 7], History.Seconds("a", new(95)));
        Assert.Equal([None, None, 5], History.Seconds("a", new(80)));
        Assert.Equal([None, 9, 9], History.Seconds("a", new(100)));
        Assert.Null(History.Series("a").Find("p95"));
        Assert.Equal([None, None, 7], History.Series("a", new() { Budgets = [new("p95", 1)] }).Find("p95").Values);
    }

    [Fact]
    public void A_load_test_with_failed_samples_counts_where_its_error_rate_is_judged()
    {
        var rate = new Figure(Measure.ErrorRate, 0.1) { Count = 10 };
        History.Add(1, Test("a", 1));
        History.Add(2, Test("a", 2).With(rate) with { Status = TestStatus.Failed });
        History.Add(3, Test("a", 3).With(rate) with { Status = TestStatus.Failed, Incomplete = true });

        Assert.Equal([1, None, None], History.Seconds("a"));
        var judged = History.Series("a", new() { Judge = ["median", "error-rate"] });
        Assert.Equal([1, 2, None], judged.Time.Values);
        Assert.Equal([None, 0.1, None], judged.Find("error-rate").Values);
        Assert.Equal(judged.Time.Values, History.Series("a", new() { Budgets = [new("error-rate", 0.2)] }).Time.Values);
    }

    [Fact]
    public void The_course_of_a_load_test_is_kept_until_it_is_pruned()
    {
        var course = new LoadCourse
        {
            Start = Start,
            Seconds = 2,
            StepSeconds = 1,
            Steps = [new(10, 1, 0.1, 0.2, 0.3), new(0, 0)],
            Errors = [new("503", "busy", 1)],
        };
        var results = Results(Test("a", 1), Test("b", 1).WithFacts(new() { Load = course with { RampUp = 1 } }));
        History.Add(BuildNumber(1), results with { Load = course });

        var stored = History.Results(BuildNumber(1));
        Assert.Equivalent(course, stored.Load, strict: true);
        Assert.Equal([null, 1], stored.Tests.Select(test => test.Facts.Load?.RampUp));
        History.Prune([BuildNumber(1)]);
        Assert.Null(History.Results(BuildNumber(1)).Load);
    }

    [Fact]
    public void Each_test_of_a_sharded_build_keeps_its_machine()
    {
        var (epyc, xeon) = (new MachineKind("EPYC", ".NET 10"), new MachineKind("Xeon", ".NET 10"));
        Build On(int number, MachineKind machine) =>
            BuildNumber(number) with
            {
                CpuModel = machine.CpuModel,
                Runtime = machine.Runtime,
            };

        // Build 1's shards were recorded one by one, and build 2's were merged first.
        History.Add(On(1, epyc), Results(Test("a", 1)));
        History.Add(On(1, xeon), Results(Test("b", 1)));
        History.Add(On(2, epyc), Results(Test("a", 1), Test("b", 1).WithFacts(new() { Machine = xeon })));

        var timeline = History.Timeline(OnMain);
        Assert.Equal([xeon, epyc], timeline.Builds.Select(MachineKind.Of));
        Assert.Equal([epyc, null], timeline.Tests["a"].Machines);
        Assert.Equal([null, xeon], timeline.Tests["b"].Machines);
        Assert.Equal([epyc, null], History.Results(BuildNumber(1)).Tests.Select(test => test.Facts.Machine));
        Assert.Equal(
            ["1 a EPYC", "1 b Xeon", "2 a EPYC", "2 b Xeon"],
            Ask("SELECT DISTINCT build, test, cpu_model FROM perfci_values ORDER BY build, test")
        );
    }
}
