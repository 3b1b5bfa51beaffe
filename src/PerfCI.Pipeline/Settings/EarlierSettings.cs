namespace PerfCI.Pipeline;

/// <summary>The perfci.json of an earlier commit, and how the present one differs from it.</summary>
internal static class EarlierSettings
{
    /// <summary>
    /// The file that the current folder had at a commit, which may be an empty one. Null where that cannot be told, or
    /// the present file is none of the repository's.
    /// </summary>
    public static SettingsFile? At(string commit, SettingsFile present)
    {
        var here = Environment.CurrentDirectory;
        if (WorkingCopy.RootOf(here) is not { } root)
            return null;

        List<string> places = [];
        for (var folder = here; folder is not null; folder = folder == root ? null : Path.GetDirectoryName(folder))
            places.Add(Path.GetRelativePath(root, Path.Combine(folder, SettingsFile.FileName)).Replace('\\', '/'));

        var git = new Git(root);
        var held = git.Ask(["ls-tree", "-z", "--name-only", "--end-of-options", commit, .. places])?.Split('\0');
        if (held is null)
            return null;
        if (places.Find(held.Contains) is not { } place)
            return present.Folder is null || IsIgnored(present.Folder) ? null : SettingsFile.None;

        var bytes = git.Call(["cat-file", "blob", $"{commit}:{place}"]).Output;
        var ownFolder = Path.GetDirectoryName(Path.Combine(root, place)) ?? root;
        return new SettingsParser(place, ownFolder, AllSettings.ByKey).Parse(bytes);
    }

    public static List<SettingChange> Changes(SettingsFile before, SettingsFile after)
    {
        var (old, present) = (Flattened(before), Flattened(after));
        var changes = present
            .Keys.Union(old.Keys)
            .Select(at => new SettingChange(at.Match, at.Key, old.GetValueOrDefault(at), present.GetValueOrDefault(at)))
            .Where(change => change.Before != change.After)
            .ToList();

        // Later entries win, so their order is a setting too.
        var (oldOrder, order) = (Order(before), Order(after));
        return changes.Count == 0 && oldOrder != order ? [new(null, "the order of tests", oldOrder, order)] : changes;
    }

    private static bool IsIgnored(string folder) =>
        new Git(folder).Ask("check-ignore", SettingsFile.FileName) is not null;

    private static string Order(SettingsFile file) =>
        string.Join(", ", file.Patterns.Where(entry => entry.Values.Count > 1).Select(entry => entry.Match));

    private static Dictionary<(string? Match, string Key), string> Flattened(SettingsFile file)
    {
        Dictionary<(string? Match, string Key), string> values = [];
        foreach (var (key, value) in file.General.Where(entry => entry.Key != SettingsParser.SchemaKey))
            values[(null, key)] = value.Text;
        if (file.Suites.Count > 0)
            values[(null, SettingsParser.SuitesKey)] = string.Join(", ", file.Suites.Select(suite => suite.Text));
        foreach (var entry in file.Patterns)
        {
            foreach (var (key, value) in entry.Values.Where(value => value.Key != SettingsParser.MatchKey))
                values[(entry.Match, key)] = value.Text;
        }

        return values;
    }
}
