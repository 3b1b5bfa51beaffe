namespace PerfCI.History.Tests;

/// <summary>
/// The files in Released/1.0 were written by the first release and must open for ever. Never make them anew: add a
/// folder for a new format. They hold four builds on main. Build 1 was pruned, 2 has two shards, 3 was dropped, and
/// "Cart/Sum" was renamed to "Cart/Total" before 4. Apart from these, reused-id.db has builds 1, 2 and again 1.
/// </summary>
public sealed class ReleasedFormatTests : IDisposable
{
    internal static readonly Build Detailed = BuildNumber(4) with
    {
        Job = "perf",
        Commit = "0123456789abcdef0123456789abcdef01234567",
        PullRequest = "7",
        Url = "https://ci.example/4",
        RepositoryUrl = "https://git.example/shop",
        CpuModel = "Example CPU",
        Runtime = ".NET 10.0.0",
    };

    internal static readonly TestResult Failed = new()
    {
        Name = "Cart/Save(Items=10) <書く>",
        Status = TestStatus.Failed,
        Incomplete = true,
        TestActivity =
        [
            new()
            {
                Objective = Objective.Warmup,
                MeasuredTime = 0.5,
                Timestamp = Start,
            },
            new()
            {
                Objective = Objective.Estimation,
                MeasuredTime = 0.25,
                Timestamp = Start.AddTicks(-1),
            },
            new()
            {
                Objective = Objective.Sample,
                MeasuredTime = 1e-9,
                AllocatedBytes = 96,
                Launch = 2,
            },
            new()
            {
                Objective = Objective.Sample,
                Failed = true,
                Incomplete = true,
            },
        ],
        Problems = [new("the disk is full", "a trace", new("Cart.cs", 4))],
        Warnings = ["noisy"],
        Parameters = [new("Items", "10")],
        Details = new Dictionary<string, string> { ["Rows"] = "3" },
        Source = new("Cart.cs", 2),
        Reference = "Cart/Total",
    };

    internal static readonly SampleSummary Reported = new()
    {
        Name = "Cart/Load",
        SampleSize = 4,
        Mean = 2,
        StandardDeviation = 1,
        Min = 1,
        Median = 1.5,
        Max = 4,
        AllocatedBytes = 64,
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_released_database_opens()
    {
        File.Copy(Released("history.db"), scratch.PathOf("history.db"));
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));

        HoldsTheReleasedBuilds(history);
    }

    [Fact]
    public void Its_values_can_be_asked_by_the_sqlite3_program()
    {
        File.Copy(Released("history.db"), scratch.PathOf("history.db"));
        using (var history = HistoryStore.Open(scratch.PathOf("history.db")))
            history.Ids();

        const string Query = "SELECT build, time, value, worse FROM perfci_values WHERE test = 'Cart/Total' ";
        Assert.Equal(
            "1|2025-03-01T13:00:00.000Z|2.0|0\n2|2025-03-01T14:00:00.000Z|5.0|0\n4|2025-03-01T16:00:00.000Z|50.0|1\n",
            scratch
                .Run("sqlite3", "-readonly", "history.db", Query + "AND measure = 'median' ORDER BY time")
                .Exits(0)
                .Out
        );
    }

    [Fact]
    public void A_released_database_is_left_as_it_is_by_an_import()
    {
        File.Copy(Released("history.db"), scratch.PathOf("source.db"));
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));
        Archive.Import(history, scratch.PathOf("source.db"));

        HoldsTheReleasedBuilds(history);
        Assert.Equal(File.ReadAllBytes(Released("history.db")), File.ReadAllBytes(scratch.PathOf("source.db")));
    }

    [Fact]
    public void A_damaged_build_does_not_stop_the_upgrade()
    {
        File.Copy(Released("history.db"), scratch.PathOf("history.db"));
        const string Damage = """
            UPDATE perfci_recordings SET figures = x'0102030405'
            WHERE build_key = (SELECT build_key FROM perfci_builds WHERE id = '1')
            """;
        scratch.Run("sqlite3", "history.db", Damage).Exits(0);
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));

        Assert.Contains("it is damaged", Refusal(() => history.Seconds("Cart/Total")));
        history.Drop(BuildNumber(1));
        Assert.Equal([5, 50], history.Seconds("Cart/Total"));
    }

    [Fact]
    public void A_build_that_the_first_release_overwrote_comes_back()
    {
        File.Copy(Released("reused-id.db"), scratch.PathOf("history.db"));
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));

        Assert.Equal(["1a", "2a", "1b"], history.Builds(OnMain).Select(build => build.Id + build.Commit[0]));
        Assert.Equal([50, 50, 100], history.Seconds("Cart/Total"));
    }

    [Fact]
    public void Results_are_written_as_the_first_release_wrote_them_so_that_the_same_are_known_again()
    {
        File.Copy(Released("history.db"), scratch.PathOf("history.db"));
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));
        var held = history.Exchange.List().FindAll(entry => entry.BuildKey is not null);

        Assert.All(history.Exchange.Read(held).Select(entry => Recording.FromFile(entry.Content)), recording =>
        {
            var results = StoredResults.Unpack(recording.Results, Recording.ReadNames(recording.Names), hasRows: false);
            using var released = Blob.Decompress(recording.Results);
            using var present = Blob.Decompress(StoredResults.Pack(results));
            Assert.Equal(released.ReadSection(), present.ReadSection());
        });
    }

    [Fact]
    public void Its_percentiles_of_batches_and_summaries_are_no_baseline()
    {
        File.Copy(Released("reused-id.db"), scratch.PathOf("history.db"));
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));

        Assert.Equal([95, 95, 190], history.Seconds("Cart/Total", new(95)));
        Assert.Equal(11e-6, history.Seconds("BenchmarkQuick")[0], 1e-12);
        Assert.Equal(2, history.Seconds("load")[0]);
        Assert.All(["BenchmarkQuick", "load"], test => Assert.Equal(double.NaN, history.Seconds(test, new(95))[0]));
    }

    [Fact]
    public void The_released_export_imports()
    {
        using var history = HistoryStore.Open(scratch.PathOf("history.db"));
        Archive.Import(history, Released("export.zip"));

        HoldsTheReleasedBuilds(history);
    }

    [Fact]
    public void The_released_branch_syncs_and_is_not_sent_back()
    {
        scratch.Git("clone", "--bare", Released("synced.bundle"), "remote.git");
        using var machine = new Machine(scratch.PathOf("remote.git"));

        Assert.Equivalent(new SyncResult(new(3, 3), default, 0, []), machine.Sync());
        HoldsTheReleasedBuilds(machine.History);
    }

    internal static string Released(string file) => Checkout.PathOf($"tests/PerfCI.History.Tests/Released/1.0/{file}");

    internal static void HoldsTheReleasedBuilds(HistoryStore history)
    {
        var timeline = history.Timeline(OnMain);
        Assert.Equal([BuildNumber(1), BuildNumber(2), Detailed], timeline.Builds);
        Assert.Equal([2, 5, 50], timeline.Tests["Cart/Total"].Time.Values);
        Assert.Equal(
            [Standing.Imported, Standing.None, Standing.Judged | Standing.Worse],
            timeline.Tests["Cart/Total"].Time.Standings
        );
        Assert.Equal([Accepted("Cart/Total")], timeline.Acceptances);
        // The last build's samples are 0 to 100, so each percentile is its own value.
        Assert.All(new double[] { 0, 10, 75, 90, 95, 99, 99.9, 100 }, percentile =>
            Assert.Equal(percentile, history.Seconds("Cart/Total", new(percentile))[2], 1e-9)
        );
        Assert.Equal(Reported, history.Values(timeline.Builds, name => name == Reported.Name).Single().Summary);

        var (pruned, sharded, detailed) = (
            history.Results(BuildNumber(1)),
            history.Results(BuildNumber(2)),
            history.Results(Detailed)
        );
        Assert.Equal((3, 3.0), (pruned.Tests[0].Summary.SampleSize, pruned.Tests[0].Summary.Mean));
        Assert.Equal(Reported, sharded.Tests[1].Summary);
        Assert.Equivalent(Failed, detailed.Tests[1], strict: true);
        Assert.Equal(
            ("linux-x64", "Cart/Skipped", true),
            (detailed.Platform, detailed.Deselected.Single(), detailed.Interrupted)
        );

        history.Add(2, Test("Cart/Total", 6));
        Assert.Equal([2, 6, 50], history.Seconds("Cart/Total"));
    }
}
