namespace PerfCI.History;

/// <summary>The acceptances, renames and drops, each as the text that it travels in.</summary>
public sealed class EditTable(Database database)
{
    public Edits Load() =>
        new([
            .. database.Query(
                row => Edit.Parse(row.GetString(0)),
                "SELECT body FROM perfci_edits ORDER BY written, id"
            ),
        ]);

    public List<string> Ids() =>
        [.. database.Query(row => row.GetString(0), "SELECT id FROM perfci_edits ORDER BY written")];

    public string? Find(string id) =>
        database.Query(row => row.GetString(0), "SELECT body FROM perfci_edits WHERE id = @0", id).FirstOrDefault();

    /// <summary>Stores an edit and carries it out. Returns whether it was new.</summary>
    public bool Insert(string json, DerivedTables derived)
    {
        var edit = Edit.Parse(json);
        var inserted = database.Execute(
            "INSERT INTO perfci_edits (id, written, body) VALUES (@0, @1, @2) ON CONFLICT DO NOTHING",
            Blob.Digest(json),
            edit.Written,
            json
        );
        if (inserted == 0)
            return false;

        if (edit.Rename is not null)
            derived.NamesChanged();
        var (recordings, alone) = (new RecordingTable(database), new Edits([edit]));
        foreach (var key in edit.DroppedKeys())
        {
            var dropped = recordings.HeadersUnder(key).FindAll(alone.IsDropped);
            dropped.ForEach(header => recordings.Delete(header.Id()));
            derived.Refresh(dropped);
        }

        return true;
    }
}
