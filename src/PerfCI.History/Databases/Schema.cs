namespace PerfCI.History;

/// <summary>
/// The tables, as the steps that make them. A released step never changes: add one.
/// Times are ticks of 100 ns since 1970, UTC.
/// </summary>
public static class Schema
{
    /// <summary>The steps after this one add only what PerfCI itself does not read.</summary>
    public const int OldestReadable = 2;

    private static readonly string[] Steps =
    [
        // The entries, which are all that a history knows. A recording's bulky results stand apart, so that trends
        // never page through them.
        """
            CREATE TABLE perfci_recordings (
                id TEXT PRIMARY KEY, build_key TEXT NOT NULL, written BIGINT NOT NULL, dirty BIGINT NOT NULL,
                header TEXT NOT NULL, names_id TEXT NOT NULL, figures {blob} NOT NULL);
            CREATE INDEX perfci_recordings_by_build ON perfci_recordings (build_key);
            CREATE INDEX perfci_recordings_by_written ON perfci_recordings (written, dirty, id);
            CREATE TABLE perfci_names (id TEXT PRIMARY KEY, names {blob} NOT NULL);
            CREATE TABLE perfci_results (id TEXT PRIMARY KEY, results {blob} NOT NULL);
            CREATE TABLE perfci_edits (id TEXT PRIMARY KEY, written BIGINT NOT NULL, body TEXT NOT NULL)
            """,
        // The builds that the recordings add up to, for finding a branch's newest ones without reading the rest.
        """
            CREATE TABLE perfci_builds (
                build_key TEXT PRIMARY KEY, job TEXT NOT NULL, id TEXT NOT NULL, testbed TEXT NOT NULL,
                branch TEXT NOT NULL, time BIGINT NOT NULL, written BIGINT NOT NULL, commit_id TEXT,
                dirty BIGINT NOT NULL, pull_request TEXT, url TEXT, repository_url TEXT, cpu_model TEXT, runtime TEXT);
            CREATE INDEX perfci_builds_by_branch ON perfci_builds (testbed, branch, time, written);
            CREATE INDEX perfci_builds_by_id ON perfci_builds (id)
            """,
        // Every value in plain SQL. CROSS JOIN keeps SQLite from parsing an object anew for each test.
        """
            CREATE TABLE perfci_tests (number INTEGER PRIMARY KEY, name TEXT NOT NULL);
            CREATE TABLE perfci_figures (
                build_key TEXT NOT NULL, status TEXT NOT NULL, cpu_model TEXT, runtime TEXT,
                measure TEXT NOT NULL, unit TEXT NOT NULL, worse INTEGER NOT NULL, by_test TEXT NOT NULL);
            CREATE INDEX perfci_figures_by_build ON perfci_figures (build_key);
            CREATE VIEW perfci_values AS
            SELECT b.id AS build, b.job, b.branch, b.testbed, {moment} AS time, b.commit_id, b.dirty, b.pull_request,
                b.url, f.cpu_model, f.runtime, t.name AS test, f.status, f.measure, f.unit,
                CAST(v.value AS DOUBLE PRECISION) AS value, f.worse
            FROM perfci_builds b JOIN perfci_figures f ON f.build_key = b.build_key
                CROSS JOIN {members} v CROSS JOIN perfci_tests t
            WHERE t.number = CAST(v.key AS INTEGER)
            """,
    ];

    public static int Version => Steps.Length;

    /// <summary>
    /// Applies the missing steps up to <paramref name="target"/> in one transaction, so that a killed upgrade leaves
    /// the old version.
    /// </summary>
    public static void Upgrade(Database database, int target)
    {
        if (database.SchemaVersion == target)
            return;

        database.InTransaction(() =>
        {
            // Read again under the lock: another process may have been first.
            var version = database.SchemaVersion;
            RefuseNewer(database.Name, version);
            if (version >= target)
                return version;

            foreach (var step in Steps[Math.Max(0, version)..target])
                database.Execute(database.Dialect.Fill(step));
            // The tables of builds and values are derived, so no step has to fill them.
            if (target == Version)
                new DerivedTables(database).Rebuild();
            return database.SchemaVersion = target;
        });
    }

    public static void RefuseNewer(string name, int version)
    {
        if (version > Version)
            throw new PerfCIException(
                $"The history {name} was written by a newer PerfCI "
                    + $"(schema version {version}; this one knows up to {Version}). "
                    + "It was left as it is. Update PerfCI."
            );
    }
}
