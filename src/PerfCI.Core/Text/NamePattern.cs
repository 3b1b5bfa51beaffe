namespace PerfCI.Core;

/// <summary>
/// Matches whole names against patterns in which <c>*</c> is any text and <c>?</c> is any one character.
/// </summary>
public static class NamePattern
{
    /// <summary>
    /// What a pattern for tests means wherever one is given: it matches a result's name, or that name without its
    /// labelled region, or without its parameter values too.
    /// </summary>
    public static bool Selects(string pattern, string result)
    {
        if (Matches(pattern, result))
            return true;

        var (test, label) = RegionName.Split(result);
        if (label is not null && Matches(pattern, test))
            return true;

        // Values may hold brackets of their own, and so may the name of a class.
        for (var open = test.EndsWith(')') ? test.IndexOf('(') : -1; open > 0; open = test.IndexOf('(', open + 1))
        {
            if (Matches(pattern, test.AsSpan(0, open)))
                return true;
        }

        return false;
    }

    /// <summary>For a test whose regions are not known yet: a pattern for one of them stands for the test.</summary>
    public static bool SelectsTest(string pattern, string test) =>
        Selects(pattern, test) || (RegionName.Split(pattern) is (var whole, not null) && Selects(whole, test));

    public static bool Matches(string pattern, ReadOnlySpan<char> name)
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
