using System.Text;

namespace PerfCI.History;

/// <summary>How many builds and edits went one way.</summary>
public readonly record struct Traffic(int Builds, int Edits)
{
    public static Traffic operator +(Traffic left, Traffic right) =>
        new(left.Builds + right.Builds, left.Edits + right.Edits);

    public override string ToString() =>
        Units.Count(Builds, "build") + (Edits > 0 ? $" and {Units.Count(Edits, "edit")}" : "");
}

/// <summary>
/// An entry that a history holds. Those of one build have the same <paramref name="BuildKey"/>, and edits have none.
/// </summary>
public sealed record HeldEntry(string Path, string? BuildKey = null, bool Dirty = false)
{
    public static Traffic Count(IReadOnlyCollection<HeldEntry> entries) =>
        new(
            entries.Select(entry => entry.BuildKey).OfType<string>().Distinct().Count(),
            entries.Count(entry => entry.BuildKey is null)
        );
}

/// <summary>
/// Hands out a history's entries as files and takes in those of another. The order and number of times that entries
/// arrive make no difference.
/// </summary>
public sealed class Exchange(Database database)
{
    private readonly RecordingTable recordings = new(database);
    private readonly EditTable edits = new(database);

    public List<HeldEntry> List() =>
        database.Read<List<HeldEntry>>(
            () =>
                [
                    .. edits.Ids().Select(id => new HeldEntry(Layout.PathOfEdit(id))),
                    .. recordings
                        .Ids()
                        .Select(recording => new HeldEntry(
                            Layout.PathOfRecording(recording.Id),
                            recording.BuildKey,
                            recording.Dirty
                        )),
                ],
            []
        );

    /// <summary>The entries as files, one at a time. One that was dropped since it was listed is left out.</summary>
    /// <param name="mostBytes">A larger recording goes without its samples.</param>
    public IEnumerable<Entry> Read(IEnumerable<HeldEntry> held, int mostBytes = int.MaxValue) =>
        held.Select(entry =>
                database.Read(() => ContentOf(entry.Path, mostBytes), null) is { } content
                    ? new Entry(entry.Path, content)
                    : null
            )
            .OfType<Entry>();

    /// <summary>Adds entries in one transaction, and counts what was new.</summary>
    /// <param name="damaged">Is told the path and the cause. The entry is left out, or all are if this throws.</param>
    public Traffic Merge(IEnumerable<Entry> entries, Action<string, string> damaged) =>
        DerivedTables.Write(database, derived =>
        {
            var (added, newEdits) = (new List<RecordingHeader>(), 0);
            Edits? known = null;
            foreach (var entry in entries)
            {
                var (edit, recording) = Parse(entry, damaged);
                if (edit is not null && edits.Insert(edit, derived))
                    (known, newEdits) = (null, newEdits + 1);
                if (recording is null || (known ??= edits.Load()).IsDropped(recording.Header))
                    continue;
                if (recordings.Insert(recording))
                    added.Add(recording.Header);
            }

            return new Traffic(derived.Refresh(added).Count, newEdits);
        });

    private static (string? Edit, Recording? Recording) Parse(Entry entry, Action<string, string> damaged)
    {
        try
        {
            if (!Layout.IsEdit(entry.Path))
                return (null, Recording.FromFile(entry.Content));
            if (Blob.Digest(entry.Content) != Layout.IdOf(entry.Path))
                throw new InvalidDataException("its content is not what its name stands for");

            var json = Encoding.UTF8.GetString(entry.Content);
            _ = Edit.Parse(json);
            return (json, null);
        }
        catch (InvalidDataException error)
        {
            damaged(entry.Path, error.Message);
            return (null, null);
        }
    }

    private byte[]? ContentOf(string path, int mostBytes)
    {
        if (Layout.IsEdit(path))
            return edits.Find(Layout.IdOf(path)) is { } json ? Encoding.UTF8.GetBytes(json) : null;

        return recordings.Find(Layout.IdOf(path)) is { } recording
            ? (recording.Results.Length > mostBytes ? recording.Pruned() : recording).ToFile()
            : null;
    }
}
