using System.Buffers.Binary;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace PerfCI.History;

/// <summary>
/// A history in one file. It keeps SQLite's rollback journal, not WAL, so that the file alone is the history:
/// it can be cached, copied, and read in a read-only folder.
/// </summary>
public sealed class SqliteDatabase(string path, TimeSpan lockTimeout) : Database
{
    public const string OwnFolder = ".perfci";

    private const int ApplicationId = 0x50664349; // "PfCI"

    private readonly string fullPath = Path.GetFullPath(path);

    public override string Name => path;

    public override Dialect Dialect => Dialect.Sqlite;

    public override int SchemaVersion
    {
        get => (int)(Number("PRAGMA user_version") ?? 0);
        set => Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {value}");
    }

    protected override string CompactStatement => "VACUUM";

    protected override bool MayExist
    {
        get
        {
            try
            {
                // File.Exists would take a folder that may not be entered for an empty history.
                _ = File.GetAttributes(fullPath);
                return true;
            }
            catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
            {
                return false;
            }
        }
    }

    public static bool IsSqlite(ReadOnlySpan<byte> header) => header.StartsWith("SQLite format 3\0"u8);

    protected override DbConnection Connect()
    {
        SqliteLibrary.Require();
        if (MayExist)
            RefuseUnknownFile();
        else
            MakeFolder();

        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = fullPath,
            Pooling = false,
            DefaultTimeout = (int)Math.Ceiling(lockTimeout.TotalSeconds),
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        // SQLite's own waiting starts at a millisecond; the provider's would sleep 150 ms at a time.
        sqlite3_busy_timeout(connection.Handle, (int)Math.Min(lockTimeout.TotalMilliseconds, 1000));
        return connection;
    }

    protected override void TakeWriteLock()
    {
        // The provider begins with BEGIN IMMEDIATE, which has taken it.
    }

    protected override Fault? Explain(Exception fault) =>
        fault switch
        {
            SqliteException { SqliteErrorCode: SQLITE_BUSY or SQLITE_LOCKED } => Fault.Locked(lockTimeout),
            SqliteException { SqliteErrorCode: SQLITE_CORRUPT or SQLITE_NOTADB or SQLITE_ERROR } => Fault.Damaged(
                fault.Message.TrimEnd('.')
            ),
            SqliteException { SqliteErrorCode: SQLITE_FULL } => new(
                "the disk is full. Free some space; what was stored before is intact."
            ),
            SqliteException { SqliteErrorCode: SQLITE_IOERR } => new(
                "the disk gave an error, and may be full or over a quota."
            ),
            SqliteException { SqliteErrorCode: SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM }
            or UnauthorizedAccessException => new(
                "the file or its folder is read-only, or belongs to another user.",
                new PermitHistory()
            ),
            SqliteException or IOException or DllNotFoundException => new(fault.Message),
            _ => null,
        };

    /// <summary>
    /// Looks at the header first, because merely opening another program's database can make SQLite change it.
    /// </summary>
    private void RefuseUnknownFile()
    {
        if (Directory.Exists(fullPath))
            throw new AdvisedException($"{path} is a folder.", new NameHistoryFile(Path.Combine(path, "history.db")));

        Span<byte> header = stackalloc byte[100];
        using (var file = File.OpenHandle(fullPath, share: FileShare.ReadWrite | FileShare.Delete))
            header = header[..RandomAccess.Read(file, header, 0)];
        if (header.IsEmpty)
            return;

        var whatItIs =
            !IsSqlite(header) || header.Length < 100 ? "is not a PerfCI history, or is damaged"
            : BinaryPrimitives.ReadInt32BigEndian(header[68..]) != ApplicationId
                ? "is another program's SQLite database, not a PerfCI history"
            : null;
        if (whatItIs is not null)
            throw new AdvisedException($"{path} {whatItIs}. It was left as it is.", new MoveForeignFile());
        Schema.RefuseNewer(path, BinaryPrimitives.ReadInt32BigEndian(header[60..]));
    }

    private void MakeFolder()
    {
        var folder = new DirectoryInfo(Path.GetDirectoryName(fullPath) ?? fullPath);
        if (File.Exists(folder.FullName))
            throw new IOException($"{folder.FullName} is a file, not a folder.");

        folder.Create();
        var ignoreFile = Path.Combine(folder.FullName, ".gitignore");
        if (folder.Name == OwnFolder && !File.Exists(ignoreFile))
            WholeFile.Write(ignoreFile, "# PerfCI's local files. perfci sync shares the history.\n*\n");
    }
}
