namespace PerfCI.History;

/// <summary>
/// What a history's edits, given in the order written, add up to. Renames apply on reading, so they also reach
/// recordings that arrive late.
/// </summary>
public sealed class Edits(IReadOnlyList<Edit> edits)
{
    private readonly (long Written, IReadOnlyDictionary<string, string> Names)[] renames =
    [
        .. edits.SelectMany(edit =>
            edit.Rename is { } names
                ? [(edit.Written, names)]
                : Array.Empty<(long, IReadOnlyDictionary<string, string>)>()
        ),
    ];

    private readonly ILookup<string, Edit> drops = edits
        .SelectMany(edit => edit.DroppedKeys(), (edit, key) => (Key: key, Edit: edit))
        .ToLookup(drop => drop.Key, drop => drop.Edit);

    /// <summary>
    /// Oldest first, under the tests' present names. One that was stored twice, as by a re-run, counts once.
    /// </summary>
    public IEnumerable<Acceptance> Acceptances =>
        edits
            .SelectMany(
                edit => (edit.Accept ?? []).Concat(edit.AcceptOthers ?? []),
                (edit, accepted) => accepted with { Test = Renamed([accepted.Test], edit.Written)[0] ?? accepted.Test }
            )
            .DistinctBy(IdentityOf)
            .OrderBy(accepted => accepted.Time);

    public static (string, string?, string, string, DateTimeOffset) IdentityOf(Acceptance accepted) =>
        (accepted.Test, accepted.Measure, accepted.Testbed, accepted.Branch, accepted.Time);

    public bool WasEverDropped(Build build) =>
        Filing.KeysOf(build).Any(key => drops[key].Any(drop => drop.Drops(key, build.Commit)));

    public bool IsDropped(RecordingHeader header)
    {
        var key = header.Key();
        return drops[key].Any(drop => drop.Written > header.Written && drop.Drops(key, header.Filed.Commit));
    }

    /// <summary>How many renames came after an entry. Equal lists of names with an equal count read the same.</summary>
    public int RenamesAfter(long written) => renames.Count(rename => rename.Written > written);

    /// <summary>
    /// The present names of an entry's tests. Where it has a test under both names, the one with the old name gives way
    /// and is null.
    /// </summary>
    public string?[] Renamed(string?[] names, long written)
    {
        foreach (var (_, newNames) in renames.Where(rename => rename.Written > written))
        {
            var staying = names.Where(name => name is not null && !newNames.ContainsKey(name)).ToHashSet();
            names = Array.ConvertAll(names, name => name is null || !newNames.TryGetValue(name, out var newName) ? name
                : staying.Contains(newName) ? null
                : newName);
        }

        return names;
    }
}
