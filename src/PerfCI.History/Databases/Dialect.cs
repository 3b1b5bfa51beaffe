namespace PerfCI.History;

/// <summary>The few words of the schema in which the databases differ.</summary>
/// <param name="Blob">The type of bytes.</param>
/// <param name="Moment">The database's own kind of time, for the ticks in <c>b.time</c>.</param>
/// <param name="Members">A table of the keys and values of the JSON object in <c>f.by_test</c>.</param>
public sealed record Dialect(string Blob, string Moment, string Members)
{
    public static Dialect Sqlite { get; } =
        new("BLOB", "strftime('%Y-%m-%dT%H:%M:%fZ', b.time / 1e7, 'unixepoch')", "json_each(f.by_test)");

    public static Dialect Postgres { get; } =
        new("BYTEA", "to_timestamp(b.time / 1e7)", "json_each_text(CAST(f.by_test AS json))");

    public string Fill(string sql) =>
        sql.Replace("{blob}", Blob, StringComparison.Ordinal)
            .Replace("{moment}", Moment, StringComparison.Ordinal)
            .Replace("{members}", Members, StringComparison.Ordinal);
}
