namespace PerfCI.Core;

/// <summary>Finds what a mistyped word was meant to be, by the same rule as the library.</summary>
public static class Spelling
{
    /// <summary>The closest candidate, in any letter case, or null where none is close enough to suggest.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        Internal.Spelling.Nearest(word, candidates);
}
