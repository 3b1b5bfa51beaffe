using Microsoft.Extensions.Time.Testing;

namespace PerfCI.History.Tests;

/// <summary>
/// What holds on every database. The other parts of this class cover edits, archives and writers that meet.
/// </summary>
public abstract partial class StoreTests : IDisposable
{
    private protected StoreTests(Func<Scratch, string> locate)
    {
        Location = locate(Scratch);
        History = Open();
    }

    private protected Scratch Scratch { get; } = new();

    private protected FakeTimeProvider Clock { get; } = new(Start.AddDays(100));

    private protected string Location { get; }

    private protected HistoryStore History { get; }

    public void Dispose()
    {
        History.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void A_history_that_was_never_written_reads_as_empty()
    {
        Assert.Empty(History.Ids());
        Assert.Empty(History.Timeline(OnMain).Tests);
        Assert.Null(History.Results(BuildNumber(1)));
    }

    [Fact]
    public void A_build_comes_back_as_it_was_stored()
    {
        const string Hostile = "'); DROP TABLE perfci_builds; -- \"試験\" 🚀\n@0";
        var build = BuildNumber(1) with
        {
            Job = Hostile,
            Id = Hostile,
            Commit = "abc",
            Dirty = true,
            PullRequest = "7",
            Url = "https://ci.example/1",
            RepositoryUrl = "https://git.example/shop",
            CpuModel = "EPYC",
            Runtime = ".NET 10",
            Time = Start.AddTicks(1),
        };
        var test = new TestResult
        {
            Name = Hostile,
            Status = TestStatus.Failed,
            Incomplete = true,
            TestActivity =
            [
                new()
                {
                    Objective = Objective.Warmup,
                    MeasuredTime = 0.1 + 0.2,
                    Timestamp = Start,
                },
                new()
                {
                    Objective = Objective.Sample,
                    MeasuredTime = 1e-9,
                    AllocatedBytes = 96.5,
                    Launch = 3,
                    Timestamp = Start.AddTicks(-7),
                },
                new()
                {
                    Objective = Objective.Estimation,
                    Failed = true,
                    Incomplete = true,
                },
            ],
            Problems = [new("threw", "a trace", new("Cart.cs", 4))],
            Warnings = ["noisy"],
            Parameters = [new("Items", "10")],
            Details = new Dictionary<string, string> { ["Rows"] = "3" },
            Source = new("Cart.cs", 2),
            Reference = "other",
        };
        History.Add(
            build,
            Results(test) with
            {
                Platform = "linux-x64",
                Deselected = ["skipped"],
                CannotRun = ["private"],
            }
        );

        using var reopened = Open();
        var stored = reopened.Results(build);
        Assert.Equal(build, stored.Build);
        Assert.Equivalent(test, Assert.Single(stored.Tests), strict: true);
        Assert.Equal(test.TestActivity, stored.Tests[0].TestActivity);
        Assert.Equal(["private"], stored.CannotRun);
        Assert.Equal(("linux-x64", "skipped"), (stored.Platform, Assert.Single(stored.Deselected)));
    }

    [Fact]
    public void The_same_results_are_not_stored_twice()
    {
        History.Add(1, Test("a", 1, 2));
        History.Add(BuildNumber(1) with { Time = Start.AddDays(1) }, Results(Test("a", 1, 2)));

        Assert.Single(History.Exchange.List());
        Assert.Equal(2, History.Results(BuildNumber(1)).Tests[0].Summary.SampleSize);
    }

    [Fact]
    public void The_same_results_take_a_new_verdict_and_keep_it_when_recorded_without_one()
    {
        History.Add(1, Test("a", 1));
        History.Add(BuildNumber(1), Results(Test("a", 1)), _ => new(Standing.Slower));
        History.Add(1, Test("a", 1));

        Assert.Equal([Standing.Worse], History.Timeline(OnMain).Tests["a"].Time.Standings);
    }

    [Fact]
    public void Shards_join_a_build_and_a_rerun_replaces_its_tests_in_place()
    {
        History.Add(1, Test("a", 1), Test("b", 2));
        History.Add(2, Test("a", 5));
        var joined = History.Add(
            BuildNumber(1) with
            {
                Time = Start.AddDays(1),
                CpuModel = "Xeon",
            },
            Results(Test("b", 3), Test("c", 4))
        );

        Assert.Equal(BuildNumber(1) with { CpuModel = "Xeon" }, joined);
        Assert.Equal(
            [("a", 1), ("b", 3), ("c", 4.0)],
            History.Results(joined).Tests.Select(test => (test.Name, test.Summary.Median.Value))
        );
        Assert.Equal([3, double.NaN], History.Seconds("b"));
    }

    [Fact]
    public void A_rerun_that_fails_takes_the_earlier_figure_away()
    {
        History.Add(1, Test("a", 1));
        History.Add(2, Test("a", 2));
        History.Add(2, Test("a", 3) with { Status = TestStatus.Failed });

        Assert.Equal([1, double.NaN], History.Seconds("a"));
    }

    [Fact]
    public void Another_job_testbed_or_branch_is_another_build()
    {
        var build = BuildNumber(1);
        foreach (
            var other in (Build[])
                [
                    build,
                    build with
                    {
                        Job = "nightly",
                        Time = Start.AddDays(1),
                    },
                    build with
                    {
                        Testbed = "arm",
                    },
                    build with
                    {
                        Branch = "feature",
                    },
                ]
        )
            History.Add(other, Results(Test("a", other == build ? 1 : 9)));

        Assert.Equal(4, History.Ids().Length);
        Assert.Equal([1, 9], History.Seconds("a"));
        Assert.Empty(History.Ids(new("ci", null)));
    }

    [Fact]
    public void Results_without_a_branch_join_the_build_of_their_identity()
    {
        History.Add(1, Test("a", 1));
        History.Add(BuildNumber(1) with { Branch = null }, Results(Test("b", 2)));

        Assert.Equal([2], History.Seconds("b"));
    }

    [Fact]
    public void A_query_takes_the_newest_that_match_and_gives_them_oldest_first()
    {
        History.AddPast(
            Enumerable
                .Range(1, 230)
                .Reverse()
                .Select(number => (BuildNumber(number), Results(Test("a", number), Test("b", 1))))
        );

        Assert.Equal(["229", "230"], History.Ids(OnMain with { Last = 2 }));
        Assert.Equal(
            ["199", "219"],
            History.Ids(OnMain with { Last = 2, Where = build => build.Id is "9" or "199" or "219" })
        );
        Assert.Equal(Enumerable.Range(1, 230).Select(number => (double)number), History.Seconds("a"));
        Assert.Equal(["b"], History.Timeline(OnMain, tests: name => name == "b").Tests.Keys);
    }

    [Fact]
    public void A_timeline_has_any_statistic_with_bytes_error_and_standing()
    {
        var random = new Random(1);
        var test = Test("a", [.. Enumerable.Range(0, 500).Select(_ => random.NextDouble())]);
        var reported = new TestResult { Name = "a" }.WithReported(
            new()
            {
                Name = "a",
                SampleSize = 4,
                Mean = 2,
                Min = 1,
                StandardDeviation = 1,
                AllocatedBytes = 64,
            }
        );
        History.Add(BuildNumber(1), Results(Test("other", 7), test), name =>
            new(name == "a" ? Standing.Judged | Standing.Slower : Standing.Judged)
        );
        History.Add(2, reported);

        foreach (
            var statistic in new double?[] { null, 0, 50, 75, 80, 90, 95, 99, 99.9, 99.99, 100 }.Select(
                percentile => new Statistic(percentile)
            )
        )
            Assert.Equal(
                [statistic.Of(test).Value, statistic.Of(reported) ?? double.NaN],
                History.Seconds("a", statistic)
            );
        var series = History.Timeline(OnMain).Tests["a"];
        Assert.Equal([double.NaN, 64], series.Find("allocated").Values);
        Assert.Equal([Standing.Judged | Standing.Worse, Standing.None], series.Time.Standings);
        Assert.Equal(test.Summary, History.Values([BuildNumber(1)], name => name == "a").Single().Summary);
    }

    [Fact]
    public void A_clock_that_jumps_back_keeps_the_order_of_builds_and_reruns()
    {
        History.Add(BuildNumber(1) with { Time = Clock.GetUtcNow() }, Results(Test("a", 1)));
        Clock.AdjustTime(Start);
        History.Add(BuildNumber(2) with { Time = Start }, Results(Test("a", 2)));
        History.Add(BuildNumber(1) with { Time = Start }, Results(Test("a", 3)));

        Assert.Equal([3, 2], History.Seconds("a"));
    }

    [Fact]
    public void A_long_build_that_ends_last_keeps_its_place_by_its_start()
    {
        History.Add(2, Test("a", 2));
        History.Add(1, Test("a", 1));

        Assert.Equal(["1", "2"], History.Ids());
    }

    private protected HistoryStore Open(double lockSeconds = 60) =>
        HistoryStore.Open(Location, Clock, TimeSpan.FromSeconds(lockSeconds));

    private protected Database Connect() => Database.At(Location, TimeSpan.FromSeconds(60));
}
