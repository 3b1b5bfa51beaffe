namespace PerfCI.History.Tests;

public abstract partial class StoreTests
{
    [Fact]
    public async Task Twelve_writers_at_once_lose_no_build_and_no_shard()
    {
        await AtOnce(12, writer =>
        {
            using var history = Open();
            history.Add(writer, Test("a", writer));
            history.Add(100, Test($"shard {writer}", writer));
        });

        Assert.Equal([.. Enumerable.Range(1, 12).Select(writer => (double)writer), double.NaN], History.Seconds("a"));
        Assert.Equal(12, History.Results(BuildNumber(100)).Tests.Count);
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_nothing()
    {
        Refusal(() =>
            History.AddPast(
                Enumerable
                    .Range(1, 3)
                    .Select(number =>
                        number < 3 ? (BuildNumber(number), Results(Test("a", 1))) : throw new PerfCIException("bad")
                    )
            )
        );

        Assert.Empty(History.Exchange.List());
        Assert.Empty(History.Ids());
    }

    [Fact]
    public void A_locked_history_can_be_read_and_says_why_it_cannot_be_written()
    {
        History.Add(1, Test("a", 1));
        using var impatient = Open(lockSeconds: 0.1);
        using var holder = Connect();

        var (ids, refusal) = holder.InTransaction(() =>
            (impatient.Ids(), Refusal(() => impatient.Add(2, Test("a", 2))))
        );

        Assert.Equal(["1"], ids);
        Assert.Contains("kept it locked", refusal);
        impatient.Add(2, Test("a", 2));
        Assert.Equal(["1", "2"], History.Ids());
    }

    [Fact]
    public void A_newer_history_is_refused_also_by_a_writer_that_had_it_open()
    {
        History.Add(1, Test("a", 1));
        using var database = Connect();
        database.SchemaVersion = Schema.Version + 1;
        using var late = Open();

        Assert.Contains("newer PerfCI", Refusal(() => late.Ids()));
        Assert.Contains("newer PerfCI", Refusal(() => History.Add(2, Test("a", 2))));
        Assert.Equal(1, database.Number("SELECT count(*) FROM perfci_recordings"));
    }

    [Fact]
    public void An_older_schema_is_upgraded_whole_or_not_at_all()
    {
        using var database = Connect();
        Schema.Upgrade(database, 1);
        new RecordingTable(database).Insert(
            Recording.Of(BuildNumber(1), Results(Test("a", 1)), _ => new(Standing.None))
        );
        // In the way of the step's last statement.
        database.Execute("CREATE INDEX perfci_builds_by_id ON perfci_edits (written)");

        Refusal(() => History.Ids());
        Assert.Equal(1, database.SchemaVersion);

        database.Execute("DROP INDEX perfci_builds_by_id");
        Assert.Equal([1], History.Seconds("a"));
        Assert.Equal(Schema.Version, database.SchemaVersion);
    }

    [Fact]
    public void A_changed_byte_is_damage_and_not_a_figure()
    {
        History.Add(1, Test("a", 1));
        using var database = Connect();
        var figures = database
            .Query(row => row.GetFieldValue<byte[]>(0), "SELECT figures FROM perfci_recordings")
            .Single();
        figures[^6] ^= 0x10;
        database.Execute("UPDATE perfci_recordings SET figures = @0", figures);

        Assert.Contains("it is damaged", Refusal(() => History.Seconds("a")));
        Assert.Contains("it is damaged", Refusal(() => Archive.Export(History, Scratch.PathOf("out.zip"))));
        History.Drop(BuildNumber(1));
        Assert.Empty(History.Timeline(OnMain).Builds);
    }
}
