using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>Where the history is.</summary>
public static class Histories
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

    public static IReadOnlyList<Setting> Settings { get; } = [Db, LockTimeout];

    /// <summary>Touches nothing yet: the first write creates the history.</summary>
    internal static HistoryStore Open(CallContext call) =>
        HistoryStore.Open(
            call.Get(Db) ?? Path.Combine(SqliteDatabase.OwnFolder, "history.db"),
            call.Clock,
            call.Get(LockTimeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : null
        );

    internal static string IsEmpty(HistoryStore history) =>
        $"The history {history.Name} has no builds yet. perfci run, record and sync add them.";
}
