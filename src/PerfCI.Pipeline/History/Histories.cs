using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>Where the history is.</summary>
public static class Histories
{
    public static readonly Setting<string?> Db = new(
        "--db",
        "The history: a SQLite file or a postgresql:// address. Default: .perfci/history.db at the repository's root.",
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
            call.Get(Db) ?? UsualPlace(call),
            call.Clock,
            call.Get(LockTimeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : null
        );

    internal static string IsEmpty(HistoryStore history) =>
        Reports.Wording.Of(new PipelineNote.EmptyHistory(history.Name));

    /// <summary>
    /// At the top of the repository, or else of the settings. One that lies nearer is used where it is.
    /// </summary>
    private static string UsualPlace(CallContext call)
    {
        var here = Environment.CurrentDirectory;
        var top = WorkingCopy.RootOf(here) ?? call.Settings.File.Folder ?? here;
        var shared = FileIn(top);
        if (!File.Exists(shared) && WorkingCopy.MainTreeOf(top) is { } main && File.Exists(FileIn(main)))
            shared = FileIn(main);

        for (var folder = here; folder is not null && folder != top; folder = Path.GetDirectoryName(folder))
        {
            if (!File.Exists(FileIn(folder)))
                continue;
            if (File.Exists(shared))
                call.Warn(new PipelineNote.SecondHistory(FileIn(folder), shared));
            return FileIn(folder);
        }

        return shared;
    }

    private static string FileIn(string folder) =>
        Path.GetRelativePath(".", Path.Combine(folder, SqliteDatabase.OwnFolder, "history.db"));
}
