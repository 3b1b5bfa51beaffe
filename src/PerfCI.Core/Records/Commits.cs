namespace PerfCI.Core;

/// <summary>The names of commits, which people and CI services give in full or abbreviated.</summary>
public static class Commits
{
    /// <summary>The length of git's shortest usual abbreviation.</summary>
    public const int ShortLength = 7;

    /// <summary>Whether two names stand for one commit, or neither is known.</summary>
    public static bool Agree(string? one, string? other)
    {
        if (one is null || other is null)
            return one == other;

        var (shorter, longer) = one.Length < other.Length ? (one, other) : (other, one);
        var mayBeAbbreviation = shorter.Length >= ShortLength && shorter.All(char.IsAsciiHexDigit);
        return (mayBeAbbreviation || shorter.Length == longer.Length)
            && longer.StartsWith(shorter, StringComparison.OrdinalIgnoreCase);
    }
}
