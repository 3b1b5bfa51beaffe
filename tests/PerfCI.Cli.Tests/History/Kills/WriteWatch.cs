using PerfCI.History;

namespace PerfCI.Kills;

/// <summary>Sees from outside whether a process is in the middle of writing a history.</summary>
internal sealed class WriteWatch(string location) : IDisposable
{
    private const string HeldLocks = """
        SELECT count(*) FROM pg_locks l JOIN pg_database d ON d.oid = l.database
        WHERE l.locktype = 'advisory' AND l.granted AND d.datname = current_database()
        """;

    private readonly Database database = Database.At(location, TimeSpan.FromMinutes(1));

    public bool IsWriting =>
        database is SqliteDatabase ? File.Exists(location + "-journal") : database.Number(HeldLocks) > 0;

    public void Dispose() => database.Dispose();
}
