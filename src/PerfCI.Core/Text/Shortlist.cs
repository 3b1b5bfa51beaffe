namespace PerfCI.Core;

/// <summary>Lists that fit into a sentence.</summary>
public static class Shortlist
{
    /// <summary>The first of the items, and how many more there are.</summary>
    public static string Of(int most, IReadOnlyList<string> items, string separator = ", ")
    {
        var first = string.Join(separator, items.Take(most));
        return items.Count > most ? FormattableString.Invariant($"{first} and {items.Count - most:#,0} more") : first;
    }
}
