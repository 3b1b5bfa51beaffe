namespace PerfCI.Formats;

/// <summary>
/// Gives each test its label in the JMeter CSV, and warns of what Jenkins' Performance Plugin would chart wrongly.
/// </summary>
public sealed class JenkinsLabels(ElapsedUnit unit)
{
    // Keeps memory flat where every row has a label of its own, such as an address with an id in it.
    private const int MostWatchedLetters = 2_000_000;

    private readonly Dictionary<string, JenkinsLabel> byName = [];
    private int watchedLetters;
    private JenkinsLabel? last;

    public JenkinsLabel For(string name)
    {
        if (last?.Name != name && !byName.TryGetValue(name, out last))
        {
            last = new(name, CsvText.Guard(name + unit.LabelSuffix()));
            if (watchedLetters < MostWatchedLetters)
                (byName[name], watchedLetters) = (last, watchedLetters + name.Length + 50);
        }

        return last;
    }

    public void Warn(Action<Note> warn)
    {
        var flat = new List<string>();
        var byKey = new Dictionary<string, string>();
        var merged = new List<(string One, string Other)>();
        foreach (var label in byName.Values)
        {
            if (label.ZeroLead > 0)
                flat.Add(label.Name);
            if (!byKey.TryAdd(KeyInJenkins(label.Name), label.Name))
                merged.Add((Excerpt.Quoted(byKey[KeyInJenkins(label.Name)]), Excerpt.Quoted(label.Name)));
        }

        if (flat.Count > 0 && unit != ElapsedUnit.Ns)
            warn(new InputNote.ChartedAsZero(Excerpt.Quoted(flat[0]), flat.Count, unit == ElapsedUnit.Ms));
        if (merged is [var (one, other), ..])
            warn(new InputNote.MergedByJenkins(one, other, merged.Count));
    }

    private static string KeyInJenkins(string name) =>
        name.Replace("http:", "", StringComparison.Ordinal)
            .Replace("https:", "", StringComparison.Ordinal)
            .Replace('/', '_')
            .Replace(':', '_');
}

public sealed class JenkinsLabel(string name, string text)
{
    public string Name => name;

    public string Text => text;

    /// <summary>How many more of its samples are rounded down to 0 than are not.</summary>
    public long ZeroLead { get; set; }

    /// <summary>Kept here for <see cref="RowEndings"/>, to save it a look-up of its own.</summary>
    public byte[]? PassedEnding { get; set; }
}
