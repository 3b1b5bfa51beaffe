namespace PerfCI.History;

/// <summary>The recordings, with their lists of names and their results.</summary>
public sealed class RecordingTable(Database database)
{
    /// <summary>Whether it was new.</summary>
    public bool Insert(Recording recording)
    {
        var (header, id, namesId) = (recording.Header, recording.Header.Id(), Blob.Digest(recording.Names));
        var inserted = database.Execute(
            "INSERT INTO perfci_recordings (id, build_key, written, dirty, header, names_id, figures) VALUES (@0, @1, @2, @3, @4, @5, @6) ON CONFLICT DO NOTHING",
            id,
            BuildTable.KeyOf(header.Build),
            header.Written,
            header.Build.Dirty ? 1 : 0,
            header.ToJson(),
            namesId,
            recording.Figures
        );
        if (inserted == 0)
            return false;

        database.Execute(
            "INSERT INTO perfci_names (id, names) VALUES (@0, @1) ON CONFLICT DO NOTHING",
            namesId,
            recording.Names
        );
        database.Execute("INSERT INTO perfci_results (id, results) VALUES (@0, @1)", id, recording.Results);
        return true;
    }

    public void ReplaceResults(Recording recording)
    {
        var id = recording.Header.Id();
        database.Execute("UPDATE perfci_recordings SET header = @1 WHERE id = @0", id, recording.Header.ToJson());
        database.Execute("UPDATE perfci_results SET results = @1 WHERE id = @0", id, recording.Results);
    }

    public void DeleteBefore(string buildKey, long written)
    {
        database.Execute(
            "DELETE FROM perfci_results WHERE id IN (SELECT id FROM perfci_recordings WHERE build_key = @0 AND written < @1)",
            buildKey,
            written
        );
        database.Execute("DELETE FROM perfci_recordings WHERE build_key = @0 AND written < @1", buildKey, written);
    }

    public Recording? Find(string id) =>
        database
            .Query(
                row => new Recording(
                    RecordingHeader.Parse(row.GetString(0)),
                    row.GetFieldValue<byte[]>(1),
                    row.GetFieldValue<byte[]>(2),
                    row.GetFieldValue<byte[]>(3)
                ),
                """
                SELECT r.header, n.names, r.figures, s.results FROM perfci_recordings r
                JOIN perfci_names n ON n.id = r.names_id JOIN perfci_results s ON s.id = r.id WHERE r.id = @0
                """,
                id
            )
            .FirstOrDefault();

    /// <summary>In the order written.</summary>
    public List<RecordingHeader> HeadersOf(string buildKey) =>
        [
            .. database.Query(
                row => RecordingHeader.Parse(row.GetString(0)),
                "SELECT header FROM perfci_recordings WHERE build_key = @0 ORDER BY written, id",
                buildKey
            ),
        ];

    public List<(string Id, string BuildKey, bool Dirty)> Ids() =>
        [
            .. database.Query(
                row => (row.GetString(0), row.GetString(1), row.GetInt64(2) != 0),
                "SELECT id, build_key, dirty FROM perfci_recordings ORDER BY written"
            ),
        ];

    public string[] Names(string namesId) =>
        database
            .Query(
                row => Recording.ReadNames(row.GetFieldValue<byte[]>(0)),
                "SELECT names FROM perfci_names WHERE id = @0",
                namesId
            )
            .FirstOrDefault()
        ?? throw new InvalidDataException("a list of test names is missing");

    /// <summary>The figures of these builds' recordings, in no order.</summary>
    public IEnumerable<RecordedFigures> FiguresOf(string[] buildKeys) =>
        database.Query(
            row => new RecordedFigures(
                row.GetString(0),
                row.GetString(1),
                row.GetInt64(2),
                row.GetString(3),
                row.GetFieldValue<byte[]>(4)
            ),
            $"SELECT id, build_key, written, names_id, figures FROM perfci_recordings WHERE build_key IN ({string.Join(", ", buildKeys.Select((_, index) => $"@{index}"))})",
            [.. buildKeys]
        );
}

/// <summary>The part of a recording that trends are made from.</summary>
public sealed record RecordedFigures(string Id, string BuildKey, long Written, string NamesId, byte[] Figures);
