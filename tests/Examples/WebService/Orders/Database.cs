using Microsoft.Data.Sqlite;

namespace Orders;

/// <summary>A database in memory, with 20 orders of 5 lines for each of 50 customers.</summary>
public sealed class Database : IDisposable
{
    private readonly SqliteConnection connection = new("Data Source=:memory:");
    private readonly Lock oneAtATime = new();

    public Database()
    {
        connection.Open();
        using var fill = connection.CreateCommand();
        fill.CommandText = """
            CREATE TABLE lines AS
                WITH RECURSIVE counter(line) AS (SELECT 0 UNION ALL SELECT line + 1 FROM counter LIMIT 5000)
                SELECT line / 5 AS number, 'Product ' || line AS product FROM counter;
            CREATE TABLE orders AS SELECT DISTINCT number, number % 50 AS customer FROM lines;
            CREATE INDEX lines_by_order ON lines (number);
            CREATE INDEX orders_by_customer ON orders (customer);
            """;
        fill.ExecuteNonQuery();
    }

    /// <summary>Raised for every query. With Entity Framework, a DbCommandInterceptor sees the same.</summary>
    public event EventHandler? Querying;

    public List<T> Query<T>(string sql, long key, Func<SqliteDataReader, T> read)
    {
        Querying?.Invoke(this, EventArgs.Empty);
        lock (oneAtATime)
        {
            using var command = new SqliteCommand(sql, connection);
            command.Parameters.AddWithValue("$key", key);
            using var reader = command.ExecuteReader();
            List<T> rows = [];
            while (reader.Read())
                rows.Add(read(reader));
            return rows;
        }
    }

    public void Dispose() => connection.Dispose();
}
