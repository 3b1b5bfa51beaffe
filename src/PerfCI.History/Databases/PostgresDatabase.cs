using System.Data.Common;
using System.Net.Sockets;
using Npgsql;

namespace PerfCI.History;

/// <summary>
/// A history in the perfci_ tables of a PostgreSQL database. Only this class names Npgsql, so that it is not loaded for
/// SQLite.
/// </summary>
public sealed class PostgresDatabase(PostgresAddress address, TimeSpan lockTimeout) : Database
{
    private const long WriteLock = 0x50664349; // "PfCI"

    public override string Name => address.ToString();

    public override Dialect Dialect => Dialect.Postgres;

    public override int SchemaVersion
    {
        get => HasVersionTable ? (int)(Number("SELECT max(version) FROM perfci_schema") ?? 0) : 0;
        set
        {
            // IF NOT EXISTS would need the right to create tables, which a writer does not otherwise need.
            if (!HasVersionTable)
                Execute("CREATE TABLE perfci_schema (version BIGINT NOT NULL)");
            Execute("DELETE FROM perfci_schema; INSERT INTO perfci_schema VALUES (@0)", value);
        }
    }

    protected override string CompactStatement => "VACUUM perfci_results";

    protected override bool MayExist => true;

    // A query of the catalog sees a table that was made while this transaction waited; to_regclass may answer from a
    // cache.
    private bool HasVersionTable =>
        Number(
            """
            SELECT count(*) FROM pg_tables
            WHERE tablename = 'perfci_schema' AND schemaname = ANY (current_schemas(false))
            """
        ) > 0;

    protected override DbConnection Connect()
    {
        var connection = new NpgsqlConnection(ConnectionString());
        try
        {
            connection.Open();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    // The idle limit frees the lock of an agent that vanished without closing its connection.
    protected override void TakeWriteLock() =>
        Execute(
            $"""
            SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
            SET LOCAL lock_timeout = {Math.Max(1, (int)lockTimeout.TotalMilliseconds)};
            SET LOCAL idle_in_transaction_session_timeout = '5min';
            SELECT pg_advisory_xact_lock({WriteLock})
            """
        );

    protected override Fault? Explain(Exception fault) =>
        fault is PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable } ? Fault.Locked(lockTimeout)
        : CauseOf(fault) is { } cause ? new(cause)
        : null;

    private static string? CauseOf(Exception fault) =>
        fault switch
        {
            PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } =>
                "the server refused the user name or password.",
            PostgresException { SqlState: PostgresErrorCodes.DuplicateTable } refusal =>
                $"the database has another program's table of the same name ({refusal.MessageText}). "
                    + "It was left as it is. Use another database.",
            PostgresException { SqlState: PostgresErrorCodes.AdminShutdown or PostgresErrorCodes.CrashShutdown } =>
                ConnectionLost,
            PostgresException refusal => $"the server says: {refusal.MessageText}.",
            NpgsqlException { InnerException: IOException } => ConnectionLost,
            NpgsqlException { InnerException: TimeoutException } =>
                "the server did not answer in time. Check the address, and that the server is running.",
            NpgsqlException { InnerException: SocketException } or SocketException =>
                $"the server cannot be reached ({fault.GetBaseException().Message}). "
                    + "Check the address, and that the server is running.",
            NpgsqlException or IOException => fault.Message,
            _ => null,
        };

    private static string ConnectionLost =>
        "the connection to the server was lost. A build is stored whole or not at all, so it is safe to try again.";

    private string ConnectionString()
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = address.Host,
            Port = address.Port,
            Username = address.User,
            Password = address.Password,
            Database = address.DatabaseName,
            ApplicationName = "perfci",
            Pooling = false,
            CommandTimeout = (int)lockTimeout.TotalSeconds + 120,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var (keyword, value) in address.Settings)
        {
            try
            {
                settings[keyword] = value;
            }
            catch (ArgumentException)
            {
                throw new PerfCIException(
                    $"The address of the history {Name} has a value for {keyword} that cannot be used."
                );
            }
        }

        return settings.ToString();
    }
}
