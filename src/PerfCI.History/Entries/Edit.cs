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

    /// <summary>Acceptances of whole tests, of times and of allocations.</summary>
    public IReadOnlyList<Acceptance>? Accept { get; init; }

    /// <summary>Acceptances of other measures, which the first release would take for those of whole tests.</summary>
    public IReadOnlyList<Acceptance>? AcceptOthers { get; init; }

    /// <summary>New names by old ones, for everything that was written before.</summary>
    public IReadOnlyDictionary<string, string>? Rename { get; init; }

    /// <summary>
    /// The keys whose earlier recordings no longer count. It is all of a drop that the first release reads.
    /// </summary>
    public IReadOnlyList<string>? Drop { get; init; }

    /// <summary>The same drop by key and commit, which spares other builds of a key. It replaces the keys.</summary>
    public IReadOnlyList<Dropped>? DropCommits { get; init; }

    public IEnumerable<string> DroppedKeys() => DropCommits?.Select(part => part.Key).Distinct() ?? Drop ?? [];

    /// <summary>Whether it drops what was recorded of a commit under one of <see cref="DroppedKeys"/>.</summary>
    public bool Drops(string key, string? commit) =>
        DropCommits?.Any(part => part.Key == key && Commits.Agree(part.Commit, commit)) ?? true;

    public static Edit Accepting(IEnumerable<Acceptance> acceptances, long written)
    {
        var byIsOther = acceptances.ToLookup(accepted =>
            accepted.Measure is { } name && name != Measure.Allocated.Name && Statistic.Parse(name) is null
        );
        return new()
        {
            Written = written,
            Accept = [.. byIsOther[false]],
            AcceptOthers = byIsOther.Contains(true) ? [.. byIsOther[true]] : null,
        };
    }

    public static Edit Parse(string json) => StoredJson.Parse(Encoding.UTF8.GetBytes(json), StoredJson.Default.Edit);

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Default.Edit);
}

/// <summary>The recordings of one commit, or those that name none, under one key.</summary>
public sealed record Dropped(string Key, string? Commit);
