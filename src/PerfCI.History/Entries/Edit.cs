using System.Text;
using System.Text.Json;

namespace PerfCI.History;

/// <summary>
/// A decision about the history. Like a recording it is only ever added, so it travels and cannot conflict.
/// </summary>
public sealed record Edit
{
    /// <summary>Its place among the entries; see <see cref="RecordingHeader.Written"/>.</summary>
    public required long Written { get; init; }

    public IReadOnlyList<Acceptance>? Accept { get; init; }

    /// <summary>New names by old ones, for everything that was written before.</summary>
    public IReadOnlyDictionary<string, string>? Rename { get; init; }

    /// <summary>The keys of builds whose earlier recordings no longer count.</summary>
    public IReadOnlyList<string>? Drop { get; init; }

    public static Edit Parse(string json) => StoredJson.Parse(Encoding.UTF8.GetBytes(json), StoredJson.Default.Edit);

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Default.Edit);
}
