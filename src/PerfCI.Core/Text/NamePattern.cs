namespace PerfCI.Core;

/// <summary>
/// Matches whole names against patterns in which <c>*</c> is any text and <c>?</c> is any one character.
/// </summary>
public static class NamePattern
{
    /// <summary>Whether a pattern matches a result, or the test that the result is a labelled region of.</summary>
    public static bool Selects(string pattern, string result) =>
        Matches(pattern, result) || (RegionName.Split(result) is (var test, not null) && Matches(pattern, test));

    public static bool Matches(string pattern, string name)
    {
        int inPattern = 0,
            inName = 0,
            star = -1,
            starStart = 0;
        while (inName < name.Length)
        {
            if (inPattern < pattern.Length && pattern[inPattern] == '*')
                (star, starStart) = (inPattern++, inName);
            else if (inPattern < pattern.Length && (pattern[inPattern] == '?' || pattern[inPattern] == name[inName]))
                (inPattern, inName) = (inPattern + 1, inName + 1);
            else if (star >= 0)
                (inPattern, inName) = (star + 1, ++starStart);
            else
                return false;
        }

        return !pattern.AsSpan(inPattern).ContainsAnyExcept('*');
    }
}
