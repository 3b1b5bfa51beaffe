using System.Data;
using System.Data.Common;

namespace PerfCI.History;

/// <summary>
/// A connection, made on first use, to one of the databases that can hold a history.
/// Reading never creates anything, writers take turns, and every fault leaves as a <see cref="PerfCIException"/>.
/// </summary>
public abstract class Database : IDisposable
{
    // Few enough for SQLite's provider, which finds each parameter by a linear search.
    private const int RowsPerInsert = 32;

    private DbConnection? connection;
    private DbTransaction? transaction;
    private bool upToDate;
    private bool readable;

    /// <summary>Names the history in messages. It never holds a password.</summary>
    public abstract string Name { get; }

    public abstract Dialect Dialect { get; }

    /// <summary>Whether reading upgrades an older schema even where it could do without.</summary>
    public bool UpgradesOnReading { get; init; } = true;

    /// <summary>The number of schema steps applied; 0 where there is no history yet.</summary>
    public abstract int SchemaVersion { get; set; }

    protected abstract bool MayExist { get; }

    private DbConnection Connection => connection ??= Connect();

    public static Database At(string location, TimeSpan lockTimeout) =>
        PostgresAddress.Parse(location) is { } address
            ? new PostgresDatabase(address, lockTimeout)
            : new SqliteDatabase(location, lockTimeout);

    /// <summary>
    /// The result of <paramref name="read"/>, or <paramref name="empty"/> where nothing was ever stored.
    /// </summary>
    public T Read<T>(Func<T> read, T empty) =>
        Guarded("read", () => upToDate || (readable = readable || PrepareToRead()) ? read() : empty);

    /// <summary>Runs <paramref name="write"/> in one transaction, while no one else writes.</summary>
    public T Write<T>(Func<T> write) => Guarded("written", () =>
        {
            Upgrade();
            return InTransaction(() =>
            {
                // A newer PerfCI may have upgraded the history since it was opened.
                Schema.RefuseNewer(Name, SchemaVersion);
                return write();
            });
        });

    public T InTransaction<T>(Func<T> work)
    {
        using var begun = Connection.BeginTransaction();
        transaction = begun;
        try
        {
            TakeWriteLock();
            var result = work();
            begun.Commit();
            return result;
        }
        finally
        {
            transaction = null;
        }
    }

    /// <summary>Runs a statement whose parameters are written @0, @1 and so on.</summary>
    public int Execute(string sql, params ReadOnlySpan<object?> values)
    {
        using var command = Command(sql, values);
        return command.ExecuteNonQuery();
    }

    /// <summary>The parameters from <paramref name="first"/> on, such as <c>@0, @1</c>.</summary>
    public static string Parameters(int first, int count) =>
        string.Join(", ", Enumerable.Range(first, count).Select(index => $"@{index}"));

    /// <summary>Inserts many rows with few statements, as each costs a trip to a server.</summary>
    public void Insert(string table, string columns, IEnumerable<object?[]> rows)
    {
        foreach (var batch in rows.Chunk(RowsPerInsert))
        {
            var tuples = batch.Select((row, index) => $"({Parameters(index * row.Length, row.Length)})");
            var sql = $"INSERT INTO {table} ({columns}) VALUES {string.Join(", ", tuples)}";
            Execute(sql, [.. batch.SelectMany(row => row)]);
        }
    }

    public IEnumerable<T> Query<T>(Func<DbDataReader, T> map, string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        using var rows = command.ExecuteReader();
        while (rows.Read())
            yield return map(rows);
    }

    /// <summary>The number that a query gives, or null.</summary>
    public long? Number(string sql, params ReadOnlySpan<object?> values)
    {
        using var command = Command(sql, values);
        using var rows = command.ExecuteReader();
        return rows.Read() && !rows.IsDBNull(0) ? rows.GetInt64(0) : null;
    }

    /// <summary>Hands the space of deleted rows back.</summary>
    public void Compact() => Guarded("compacted", () => Execute(CompactStatement));

    public void Dispose()
    {
        connection?.Dispose();
        (connection, upToDate, readable) = (null, false, false);
        GC.SuppressFinalize(this);
    }

    protected abstract string CompactStatement { get; }

    protected abstract DbConnection Connect();

    protected abstract void TakeWriteLock();

    /// <summary>Null for an error that is not the database's.</summary>
    protected abstract Fault? Explain(Exception fault);

    /// <summary>False where there is no history yet.</summary>
    private bool PrepareToRead()
    {
        var version = MayExist ? SchemaVersion : 0;
        if (version <= 0)
            return false;

        upToDate = version == Schema.Version;
        var readsAsItIs = version >= Schema.OldestReadable && version <= Schema.Version;
        try
        {
            if (UpgradesOnReading || !readsAsItIs)
                Upgrade();
        }
        catch (DbException) when (readsAsItIs)
        {
            // A job that may only read, or whose disk is full, must still be able to judge.
        }

        return true;
    }

    private void Upgrade()
    {
        if (!upToDate)
            Schema.Upgrade(this, Schema.Version);
        upToDate = true;
    }

    private T Guarded<T>(string verb, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
            when ((error is InvalidDataException ? Fault.Damaged(error.Message) : Explain(error)) is { } fault)
        {
            if (connection?.State != ConnectionState.Open)
                Dispose();
            var message = $"The history {Name} cannot be {verb}: {fault.Cause}";
            throw fault.Advice is { } advice
                ? new AdvisedException(message, advice, error)
                : new PerfCIException(message, error);
        }
    }

    private DbCommand Command(string sql, ReadOnlySpan<object?> values)
    {
        var command = Connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        for (var index = 0; index < values.Length; index++)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@{index}", values[index] ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
