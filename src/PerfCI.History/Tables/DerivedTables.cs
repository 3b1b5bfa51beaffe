namespace PerfCI.History;

/// <summary>
/// Keeps the tables of builds and of values in line with the entries, during one transaction. Builds follow at once.
/// Values follow at the end, as one transaction may touch a build many times.
/// </summary>
public sealed class DerivedTables(Database database)
{
    private readonly RecordingTable recordings = new(database);
    private readonly BuildTable builds = new(database);
    private readonly ValueTable values = new(database);
    private readonly Dictionary<string, Build> changed = [];
    private bool namesChanged;

    /// <summary>Runs <paramref name="write"/> in one transaction.</summary>
    public static T Write<T>(Database database, Func<DerivedTables, T> write) =>
        database.Write(() =>
        {
            var derived = new DerivedTables(database);
            var result = write(derived);
            derived.WriteValues();
            return result;
        });

    /// <summary>Derives everything anew, as after a change of the schema.</summary>
    public void Rebuild()
    {
        var edits = new EditTable(database).Load();
        foreach (var key in recordings.Keys())
        {
            try
            {
                // The first release had one row for each key, and kept what was dropped by its commit.
                var filed = recordings.HeadersUnder(key);
                builds.Delete(key);
                filed.FindAll(edits.IsDropped).ForEach(header => recordings.Delete(header.Id()));
                Refresh(filed);
            }
            catch (InvalidDataException)
            {
                // The build keeps its row. Its damage is reported when it is read, and must not lock the others away.
            }
        }

        NamesChanged();
        WriteValues();
    }

    public void NamesChanged() => namesChanged = true;

    /// <summary>Follows recordings that were added or removed. Returns the builds of theirs that now exist.</summary>
    public List<Build> Refresh(IEnumerable<RecordingHeader> headers)
    {
        var touched = headers.Select(header => Filing.Restored(header.Filed));
        var refreshed = touched.DistinctBy(build => (Filing.KeyOf(build), build.Commit)).Select(Refresh);
        return [.. refreshed.OfType<Build>().Distinct()];
    }

    private static Build Joined(List<RecordingHeader> own, List<RecordingHeader> filed)
    {
        var build = own.Select(header => Filing.Restored(header.Filed)).Aggregate(Joined);

        // The first release took a build of a reused id for a re-run, and gave it the earlier one's time.
        var borrowedTime = filed.Exists(other => other.Written < own[0].Written && other.Filed.Time == build.Time);
        return borrowedTime && !Filing.IsSetApart(own[0].Filed)
            ? build with
            {
                Time = Ticks.ToTime(own[0].Written),
            }
            : build;
    }

    // A re-run keeps the build's place in the history, but may have run on another machine.
    private static Build Joined(Build earlier, Build later) =>
        earlier with
        {
            Dirty = earlier.Dirty || later.Dirty,
            Commit = later.Commit ?? earlier.Commit,
            PullRequest = later.PullRequest ?? earlier.PullRequest,
            Url = later.Url ?? earlier.Url,
            RepositoryUrl = later.RepositoryUrl ?? earlier.RepositoryUrl,
            CpuModel = later.CpuModel ?? earlier.CpuModel,
            Runtime = later.Runtime ?? earlier.Runtime,
        };

    private Build? Refresh(Build build)
    {
        var filed = recordings.HeadersUnder(Filing.KeysOf(build));
        if (!filed.Exists(header => header.Filed.Commit is null))
            return Replace(build, filed);

        // Recordings without a commit belong to the first build of their key, which may have become another.
        string?[] commits = [null, build.Commit, .. filed.Select(header => header.Filed.Commit)];
        var namesakes = commits.Distinct().Select(commit => build with { Commit = commit });
        var refreshed = namesakes.Select(other => Replace(other, recordings.HeadersUnder(Filing.KeysOf(other))));
        return refreshed.OfType<Build>().ToList().Find(build.IsSameAs);
    }

    private Build? Replace(Build build, List<RecordingHeader> filed)
    {
        foreach (var key in builds.Delete(build))
        {
            values.Delete(key);
            changed.Remove(key);
        }

        if (filed.FindAll(Filing.Owns(build, filed)) is not [var first, ..] own)
            return null;

        var joined = Joined(own, filed);
        return changed[builds.Insert(joined, first.Written)] = joined;
    }

    private void WriteValues()
    {
        if (namesChanged)
            values.Clear();
        var stale = namesChanged ? builds.All() : changed;
        if (stale.Count > 0)
            values.Insert(stale, new(recordings, new EditTable(database).Load(), wanted: null));
    }
}
