using Microsoft.Data.Sqlite;

namespace PerfCI.History.Tests;

public sealed class SqliteStoreTests() : StoreTests(scratch => scratch.PathOf("a b; 試験/.perfci/history.db"))
{
    [Fact]
    public void Reading_creates_nothing()
    {
        History.Timeline(OnMain);
        History.Prune([]);

        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }

    [Fact]
    public void The_default_folder_keeps_itself_out_of_git_and_no_other_is_touched()
    {
        Scratch.Commit();
        History.Add(1, Test("a", 1));
        using (var elsewhere = HistoryStore.Open(Scratch.PathOf("kept/history.db")))
            elsewhere.CheckWritable();

        Assert.Equal("?? kept/history.db", Scratch.Git("status", "--porcelain", "--untracked-files=all"));
    }

    [Theory]
    [InlineData("text", "is not a PerfCI history")]
    [InlineData("foreign", "another program's SQLite database")]
    [InlineData("newer", "newer PerfCI")]
    [InlineData("cut short", "it is damaged")]
    [InlineData("overwritten", "it is damaged")]
    public void A_file_that_is_not_understood_is_left_untouched(string kind, string message)
    {
        History.AddPast(Enumerable.Range(1, 20).Select(number => (BuildNumber(number), Results(Test("a", number)))));
        History.Dispose();
        Spoil(kind);
        var before = File.ReadAllBytes(Location);
        using var history = Open();

        Assert.Contains(message, Refusal(() => history.Timeline(OnMain)));
        Assert.Contains(Location, Refusal(() => history.Add(30, Test("a", 1))));
        history.Dispose();
        Assert.Equal(before, File.ReadAllBytes(Location));
        Assert.Equal([Location], Directory.GetFiles(Path.GetDirectoryName(Location), "history*"));
    }

    [Fact]
    public void A_full_disk_loses_only_the_build_that_did_not_fit()
    {
        var database = Connect();
        using var history = new HistoryStore(database, Clock);
        history.Add(1, Test("a", 1));
        // SQLite then fails just as it does on ENOSPC.
        database.Execute($"PRAGMA max_page_count = {database.Number("PRAGMA page_count") + 2}");

        Assert.Contains(
            "the disk is full",
            Refusal(() =>
                history.Add(2, Test("a", [.. Enumerable.Range(1, 50_000).Select(number => Math.Sqrt(number))]))
            )
        );
        Assert.Equal(["1"], History.Ids());
    }

    [Fact]
    public void Pruning_hands_the_space_back()
    {
        History.Add(1, Test("a", [.. Enumerable.Range(1, 100_000).Select(number => Math.Sqrt(number))]));
        var before = new FileInfo(Location).Length;
        History.Prune([BuildNumber(1)]);

        Assert.InRange(new FileInfo(Location).Length, 1, before / 5);
    }

    [Fact]
    public void Pruning_does_not_grow_a_history_of_single_samples()
    {
        History.Add(1, [.. Enumerable.Range(1, 2000).Select(number => Test($"test {number}", Math.Sqrt(number)))]);
        var before = new FileInfo(Location).Length;
        History.Prune([BuildNumber(1)]);

        Assert.InRange(new FileInfo(Location).Length, 1, before);
    }

    private void Spoil(string kind)
    {
        var bytes = File.ReadAllBytes(Location);
        File.WriteAllBytes(
            Location,
            kind switch
            {
                "text" => "name,seconds\n"u8.ToArray(),
                "foreign" => [],
                "cut short" => bytes[..(bytes.Length / 2)],
                "overwritten" => [.. bytes[..4096], .. bytes[4096..].Select(_ => (byte)0xAB)],
                _ => bytes,
            }
        );
        if (kind is not ("foreign" or "newer"))
            return;

        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Location, Pooling = false }.ToString()
        );
        connection.Open();
        using var command = new SqliteCommand(
            kind == "newer" ? "PRAGMA user_version = 99" : "PRAGMA journal_mode = WAL; CREATE TABLE orders (id)",
            connection
        );
        command.ExecuteNonQuery();
    }
}
