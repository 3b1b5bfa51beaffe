namespace PerfCI.Internal;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The closest candidate, in any letter case, or null where none is close enough to suggest.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var mostEdits = Math.Max(2, word.Length / 3);
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= mostEdits)
            .Select(candidate => (candidate, edits: Edits(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => match.edits <= mostEdits)
            .OrderBy(match => match.edits)
            .Select(match => match.candidate)
            .FirstOrDefault();
    }

    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var at = 1; at <= to.Length; at++)
                (diagonal, row[at]) = (
                    row[at],
                    Math.Min(Math.Min(row[at], row[at - 1]) + 1, diagonal + (letter == to[at - 1] ? 0 : 1))
                );
        }

        return row[^1];
    }
}
