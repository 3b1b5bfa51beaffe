namespace PerfCI.History;

/// <summary>
/// The tables, as the steps that make them. A released step never changes: add one.
/// Times are ticks of 100 ns since 1970, UTC.
/// </summary>
public static class Schema
{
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
                build_key TEXT PRIMARY KEY, job TEXT NOT NULL, id TEXT NOT NULL, testbed TEXT NOT NULL, branch TEXT NOT NULL,
                time BIGINT NOT NULL, written BIGINT NOT NULL, commit_id TEXT, dirty BIGINT NOT NULL,
                pull_request TEXT, url TEXT, repository_url TEXT, cpu_model TEXT, runtime TEXT);
            CREATE INDEX perfci_builds_by_branch ON perfci_builds (testbed, branch, time, written);
            CREATE INDEX perfci_builds_by_id ON perfci_builds (id)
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
                database.Execute(step.Replace("{blob}", database.BlobType, StringComparison.Ordinal));
            // The table of builds is derived, so no step has to fill it.
            if (target == Version)
                new BuildTable(database).Rebuild();
            return database.SchemaVersion = target;
        });
    }

    public static void RefuseNewer(string name, int version)
    {
        if (version > Version)
            throw new PerfCIException(
                $"The history {name} was written by a newer PerfCI (schema version {version}; this one knows up to {Version}). It was left as it is. Update PerfCI."
            );
    }
}
