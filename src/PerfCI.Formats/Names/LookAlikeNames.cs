namespace PerfCI.Formats;

/// <summary>Warns of tests that a reader would take for one.</summary>
internal static class LookAlikeNames
{
    public static void Check(IEnumerable<string> names, Action<Note> warn)
    {
        var pairs = names
            .GroupBy(LookAlike.Key)
            .Select(alike => alike.Take(2).ToList())
            .Where(alike => alike.Count > 1);
        if (pairs.ToList() is not [[var one, var other], ..] all)
            return;

        var at = one.AsSpan().CommonPrefixLength(other);
        warn(new InputNote.NamesLookAlike(Excerpt.Quoted(one), LetterAt(one), LetterAt(other), all.Count));

        int? LetterAt(string name) => at < name.Length ? name[at] : null;
    }
}
