namespace PerfCI.History.Tests;

public sealed class PostgresStoreTests(PostgresServer server)
    : StoreTests(_ => server.NewDatabase()),
        IClassFixture<PostgresServer>
{
    [Fact]
    public void Reading_creates_nothing()
    {
        History.Timeline(OnMain);

        using var database = Connect();
        Assert.Equal(0, database.Number("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"));
    }

    [Fact]
    public void The_released_database_opens_also_for_one_who_may_not_upgrade_it()
    {
        using var database = Connect();
        database.Execute(File.ReadAllText(ReleasedFormatTests.Released("postgres.sql")));
        using (var reader = HistoryStore.Open($"{Location}?options=-c%20default_transaction_read_only%3Don"))
            Assert.Equal([2, 5, 50], reader.Seconds("Cart/Total"));
        Assert.Equal(2, database.SchemaVersion);

        ReleasedFormatTests.HoldsTheReleasedBuilds(History);
        Assert.Equal(
            ["1 2 0", "2 6 0", "4 50 1"],
            Ask(
                """
                SELECT build, value, worse FROM perfci_values
                WHERE test = 'Cart/Total' AND measure = 'median' ORDER BY time
                """
            )
        );
    }

    [Fact]
    public void A_password_works_escaped_or_pasted_or_as_a_parameter()
    {
        History.Add(1, Test("a", 1));
        var escaped = Uri.EscapeDataString(PostgresServer.Password);

        foreach (
            var address in (string[])
                [
                    Location.Replace(escaped, PostgresServer.Password),
                    $"{Location.Replace($":{escaped}", "")}?sslmode=disable&password={PostgresServer.Password}",
                ]
        )
        {
            using var history = HistoryStore.Open(address);
            Assert.Equal(["1"], history.Ids());
            Assert.DoesNotContain("s3cr3t", history.Name);
        }
    }

    [Theory]
    [InlineData("s3cr3t", "s3cr3t-wrong", "refused the user name or password")]
    [InlineData("/history", "/absent", "does not exist")]
    [InlineData("/history", "/history?connect_timeout=s3cr3t", "a value for Timeout")]
    public void A_refusal_is_plain_and_shows_no_password(string right, string wrong, string message)
    {
        using var history = HistoryStore.Open(Location.Replace(right, wrong));

        var refusal = Refusal(() => history.Ids());
        Assert.Contains(message, refusal);
        Assert.DoesNotContain("s3cr3t", refusal);
    }

    [Fact]
    public void A_table_of_someone_else_is_left_untouched()
    {
        using var database = Connect();
        database.Execute("CREATE TABLE perfci_edits (theirs INT)");

        Assert.Contains("another program's table", Refusal(() => History.Add(1, Test("a", 1))));
        Assert.Equal(1, database.Number("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"));
    }

    [Fact]
    public void A_read_only_session_can_read_and_is_told_why_it_cannot_write()
    {
        History.Add(1, Test("a", 1));
        using var history = HistoryStore.Open($"{Location}?options=-c%20default_transaction_read_only%3Don");

        Assert.Equal([1], history.Seconds("a"));
        Assert.Contains("read-only", Refusal(() => history.Add(2, Test("a", 1))));
    }

    [Fact]
    public async Task A_server_that_goes_away_in_mid_write_leaves_no_part_of_the_build()
    {
        History.Add(1, Test("a", 1));
        using var blocker = Connect();
        // The writer gets as far as its last table, and waits there.
        blocker.Execute("BEGIN; LOCK TABLE perfci_results");
        var writing = Task.Factory.StartNew(
            () => Refusal(() => History.Add(2, Test("a", 2))),
            TaskCreationOptions.LongRunning
        );
        while (!writing.IsCompleted && blocker.Number("SELECT count(*) FROM pg_locks WHERE NOT granted") == 0)
            await Task.Delay(10);

        server.Crash();
        try
        {
            Assert.Contains("connection to the server was lost", await writing);
            Assert.Contains("cannot be reached", Refusal(() => History.Ids()));
        }
        finally
        {
            server.Restart();
        }

        Assert.Single(History.Exchange.List());
        History.Add(2, Test("a", 2));
        Assert.Equal([1, 2], History.Seconds("a"));
    }
}
