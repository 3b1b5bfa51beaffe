using PerfCI.History;

namespace PerfCI.Kills;

/// <summary>Opens a history of the first schema version, which upgrades it.</summary>
internal sealed class MigrationTrial : KillTrial
{
    private const int Builds = 500;

    public MigrationTrial(string tool)
        : base(tool)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Db));
        using var database = Database.At(Scratch.PathOf("old.db"), TimeSpan.FromMinutes(1));
        Schema.Upgrade(database, 1);
        database.InTransaction(() =>
            Enumerable
                .Range(0, Builds)
                .Count(id =>
                    new RecordingTable(database).Insert(
                        Recording.Of(BuildNamed($"{id}"), WholeResults(), _ => Standing.None)
                    )
                )
        );
    }

    protected override (int Tests, int Samples) Whole => (2, 4);

    protected override string[] NextCall()
    {
        File.Copy(Scratch.PathOf("old.db"), Db, overwrite: true);
        return ["history", "--last", "1"];
    }

    protected override IEnumerable<string> FaultsAfterKill()
    {
        using var history = HistoryStore.Open(Db);
        return history.Builds(BuildQuery.All).Count == Builds ? [] : ["The upgrade lost builds."];
    }
}
