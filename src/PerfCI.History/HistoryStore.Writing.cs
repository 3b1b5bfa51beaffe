namespace PerfCI.History;

// Each method here is one transaction.
public sealed partial class HistoryStore
{
    /// <summary>
    /// Creates the history if need be and proves that it can be written, so that a run can fail before it measures.
    /// </summary>
    public void CheckWritable() => database.Write(() => database.SchemaVersion = Schema.Version);

    /// <summary>
    /// Stores results as a new build, or joins them to the build of the same identity, replacing the tests that it has.
    /// </summary>
    /// <param name="standing">What the gate said of each test, by name.</param>
    /// <returns>
    /// The build as it is stored. Its time differs where it joined one, or where this machine's clock is behind the
    /// history.
    /// </returns>
    public Build Add(Build build, ResultSet results, Func<string, TestStanding>? standing = null)
    {
        // Packed before the lock is taken, so that other writers wait only for the inserts.
        var recording = Recording.Of(build, results, standing ?? (_ => default));
        return DerivedTables.Write(database, derived =>
        {
            var place = builds.JoinedBy(build) ?? build with { Time = PlaceInHistory(build) };
            return Insert(recording, place, judged: standing is not null, derived) ?? place;
        });
    }

    /// <summary>
    /// Stores builds of the past at their own times, and returns how many were new or changed. A build that was dropped
    /// stays dropped.
    /// </summary>
    public int AddPast(IEnumerable<(Build Build, ResultSet Results)> past) => DerivedTables.Write(database, derived =>
        {
            var (known, added) = (edits.Load(), 0);
            foreach (var (build, results) in past.Where(entry => !known.WasEverDropped(entry.Build)))
            {
                var recording = Recording.Of(build, results, _ => new(Standing.Imported));
                if (Insert(recording, builds.JoinedBy(build) ?? build, judged: false, derived) is not null)
                    added++;
            }

            return added;
        });

    /// <summary>Stores the acceptances that are not there yet.</summary>
    public void Accept(params IReadOnlyList<Acceptance> acceptances)
    {
        if (
            acceptances.Count > 0
            && acceptances.ExceptBy(Acceptances(BuildQuery.All).Select(Edits.IdentityOf), Edits.IdentityOf).ToList()
                is [_, ..] fresh
        )
            Note(written => Edit.Accepting(fresh, written));
    }

    /// <summary>Gives tests new names in everything stored so far, acceptances included.</summary>
    public void Rename(IReadOnlyDictionary<string, string> newNames) =>
        Note(written => new() { Written = written, Rename = newNames });

    /// <summary>
    /// Removes builds, here and wherever this history is merged into. Results recorded for them later are stored anew.
    /// </summary>
    public void Drop(params IReadOnlyList<Build> dropped) =>
        Note(written =>
        {
            var own = dropped.SelectMany(recordings.HeadersOf).ToList();
            var unshared = own.Select(header => header.Key())
                .Distinct()
                .Where(key => recordings.HeadersUnder(key).TrueForAll(own.Contains));
            return new()
            {
                Written = written,
                Drop = [.. unshared],
                DropCommits = [.. own.Select(header => new Dropped(header.Key(), header.Filed.Commit)).Distinct()],
            };
        });

    /// <summary>
    /// Discards these builds' raw samples and keeps their statistics. Returns how many builds still had them.
    /// </summary>
    public int Prune(IReadOnlyList<Build> old)
    {
        // In batches, so that a long pruning does not keep builds from being recorded.
        var pruned = old.Chunk(50).Sum(batch => database.Write(() => batch.Count(PruneOne)));
        if (pruned > 0)
            database.Compact();
        return pruned;
    }

    private bool PruneOne(Build build)
    {
        var whole = recordings.HeadersOf(build).FindAll(header => !header.Pruned);
        foreach (var recording in whole.Select(header => recordings.Find(header.Id())).OfType<Recording>())
            recordings.ReplaceResults(recording.Pruned());
        return whole.Count > 0;
    }

    /// <summary>Returns the build that results, or null where its last recording is the same.</summary>
    /// <param name="judged">
    /// Whether a new verdict is news. Recording the same results again without one must not wipe theirs.
    /// </param>
    private Build? Insert(Recording recording, Build place, bool judged, DerivedTables derived)
    {
        var named = recording.Header.Filed;
        var build = named with { Branch = place.Branch, Time = place.Time, Commit = named.Commit ?? place.Commit };
        var filed = recordings.HeadersUnder(Filing.KeysOf(build));
        var owns = Filing.Owns(place, filed);
        if (filed.FindLast(owns) is { } last && last.Digest == recording.Header.Digest)
        {
            if (!judged || recording.Figures.AsSpan().SequenceEqual(recordings.Find(last.Id())?.Figures))
                return null;
        }

        var keyIsAnothers =
            build.Commit is not null && filed.Exists(other => !owns(other) || Filing.IsSetApart(other.Filed));
        var header = recording.Header with
        {
            Filed = keyIsAnothers ? Filing.SetApart(build) : build,
            Written = NextWritten(),
        };
        recordings.Insert(recording with { Header = header });
        return derived.Refresh([header]).FirstOrDefault();
    }

    /// <summary>
    /// A build that started before the newest one keeps its time, unless the newest is still in the future: then a
    /// clock is wrong.
    /// </summary>
    private DateTimeOffset PlaceInHistory(Build build) =>
        builds.Find(new(build.Testbed, build.Branch) { Last = 1 }) is [var newest]
        && newest.Time >= build.Time
        && newest.Time >= clock.GetUtcNow()
            ? newest.Time.AddMilliseconds(1)
            : build.Time;

    private void Note(Func<long, Edit> edit) =>
        DerivedTables.Write(database, derived => edits.Insert(edit(NextWritten()).ToJson(), derived));

    private long NextWritten()
    {
        var latest = database.Number(
            """
            SELECT max(latest) FROM (
                SELECT max(written) AS latest FROM perfci_recordings
                UNION ALL SELECT max(written) FROM perfci_edits) AS entries
            """
        );
        return Math.Max(Ticks.Of(clock.GetUtcNow()), (latest ?? 0) + 1);
    }
}
