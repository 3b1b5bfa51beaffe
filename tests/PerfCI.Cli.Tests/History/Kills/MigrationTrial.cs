using PerfCI.History;

namespace PerfCI.Kills;

/// <summary>Opens a history of each older schema version in turn, which upgrades it.</summary>
internal sealed class MigrationTrial : KillTrial
{
    // What takes each version of the schema back to the one before.
    private static readonly Dictionary<int, string> Undoing = new()
    {
        [3] = "DROP VIEW perfci_values; DROP TABLE perfci_figures; DROP TABLE perfci_tests",
        [2] = "DROP TABLE perfci_builds",
    };

    private int calls;

    public MigrationTrial(Target target)
        : base(target, new(tests: 2, samples: 4)) => Ledger.AddBuilds(Db, 300);

    /// <summary>Takes a history of the present schema back to an older one.</summary>
    public static void Downgrade(string location, int version)
    {
        using var database = Database.At(location, TimeSpan.FromMinutes(1));
        database.Write(() =>
        {
            for (var step = Schema.Version; step > version; step--)
                database.Execute(Undoing[step]);
            return database.SchemaVersion = version;
        });
    }

    protected override Call NextCall()
    {
        Downgrade(Db, 1 + (calls++ / 2 % (Schema.Version - 1)));
        return new(["history", "--last", "1"]);
    }
}
