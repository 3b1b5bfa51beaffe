using System.CommandLine;
using PerfCI.History;

namespace PerfCI.Cli;

/// <summary>Where the history is.</summary>
internal static class HistoryOptions
{
    public static readonly Setting<string?> Db = new(
        "--db",
        "The history: a SQLite file or a postgresql:// address. Default: .perfci/history.db.",
        Values.Location("PATH")
    );

    public static readonly Setting<double?> LockTimeout = new(
        "--lock-timeout",
        "How long to wait while another process writes the history. Default: 30.",
        Values.Seconds
    );

    public static IReadOnlyList<Option> Options { get; } = [Db, LockTimeout];

    /// <summary>Touches nothing yet: the first write creates the history.</summary>
    public static HistoryStore Open(Invocation call) =>
        HistoryStore.Open(
            call.Get(Db) ?? Path.Combine(SqliteDatabase.OwnFolder, "history.db"),
            call.Host.Clock,
            call.Get(LockTimeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : null
        );

    public static string IsEmpty(HistoryStore history) =>
        $"The history {history.Name} has no builds yet. perfci run, record and sync add them.";

    /// <summary>A number that belongs to one call, and so is not a setting.</summary>
    public static int? Count(Invocation call, Option<string> option, int least) =>
        call.Get(option) is { } text ? Values.Count(least).Read(new(text, option.Name)) : null;

    /// <summary>An address given in a file's place is not repeated in the message, as it may hold a password.</summary>
    public static string ArchivePath(Invocation call, Argument<string> file) =>
        call.Get(file) is { Length: > 0 } and not "-" and var path && !path.Contains("://", StringComparison.Ordinal)
            ? path
            : throw new PerfCIException(
                "FILE must be the path of a file, such as history.zip. A database is named with --db."
            );
}
