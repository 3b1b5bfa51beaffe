namespace PerfCI.History;

/// <summary>The recordings, with their lists of names and their results.</summary>
public sealed class RecordingTable(Database database)
{
    /// <summary>Whether it was new.</summary>
    public bool Insert(Recording recording)
    {
        var (header, id, namesId) = (recording.Header, recording.Header.Id(), Blob.Digest(recording.Names));
        var inserted = database.Execute(
            """
            INSERT INTO perfci_recordings (id, build_key, written, dirty, header, names_id, figures)
            VALUES (@0, @1, @2, @3, @4, @5, @6) ON CONFLICT DO NOTHING
            """,
            id,
            header.Key(),
            header.Written,
            header.Filed.Dirty ? 1 : 0,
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

    public void Delete(string id)
    {
        database.Execute("DELETE FROM perfci_results WHERE id = @0", id);
        database.Execute("DELETE FROM perfci_recordings WHERE id = @0", id);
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

    /// <summary>What is filed under these keys, in the order written.</summary>
    public List<RecordingHeader> HeadersUnder(params string[] keys) =>
        [
            .. database.Query(
                row => RecordingHeader.Parse(row.GetString(0)),
                $"SELECT header FROM perfci_recordings WHERE {FiledUnder(keys)} ORDER BY written, id",
                [.. keys]
            ),
        ];

    /// <summary>A build's own recordings, in the order written.</summary>
    public List<RecordingHeader> HeadersOf(Build build)
    {
        var filed = HeadersUnder(Filing.KeysOf(build));
        return filed.FindAll(Filing.Owns(build, filed));
    }

    public List<string> Keys() =>
        [.. database.Query(row => row.GetString(0), "SELECT DISTINCT build_key FROM perfci_recordings")];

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

    /// <summary>The figures that are filed under these keys, in no order.</summary>
    public IEnumerable<RecordedFigures> FiguresOf(string[] keys) =>
        database.Query(
            row => new RecordedFigures(
                row.GetString(0),
                row.GetString(1),
                row.GetInt64(2),
                row.GetString(3),
                row.GetString(4),
                row.GetFieldValue<byte[]>(5)
            ),
            $"SELECT id, build_key, written, header, names_id, figures FROM perfci_recordings WHERE {FiledUnder(keys)}",
            [.. keys]
        );

    private static string FiledUnder(string[] keys) => $"build_key IN ({Database.Parameters(0, keys.Length)})";
}

/// <summary>The part of a recording that trends are made from.</summary>
public sealed record RecordedFigures(
    string Id,
    string Key,
    long Written,
    string HeaderJson,
    string NamesId,
    byte[] Figures
)
{
    public RecordingHeader Header => field ??= RecordingHeader.Parse(HeaderJson);
}
