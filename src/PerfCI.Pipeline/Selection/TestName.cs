namespace PerfCI.Pipeline;

/// <summary>Finds the one test that a user means.</summary>
internal static class TestName
{
    private const int MostListed = 10;

    /// <summary>The name itself, else the only name that it matches as a pattern, ends, or is a part of.</summary>
    /// <param name="place">Ends the sentence "There is no such test in …".</param>
    public static string One(string wanted, IEnumerable<string> known, string place)
    {
        var names = known.ToList();
        if (names.Contains(wanted))
            return wanted;

        string[] patterns = [wanted, $"*/{wanted}", $"*{wanted}*"];
        return patterns
            .Select(pattern => names.FindAll(name => NamePattern.Selects(pattern, name)))
            .FirstOrDefault(found => found.Count > 0) switch
        {
            [var only] => only,
            { } several => throw new PerfCIException(
                $"\"{wanted}\" fits {Units.Count(several.Count, "test")}. Name one:{Listed(several)}"
            ),
            null when Spelling.Nearest(wanted, names) is { } nearest => throw new PerfCIException(
                $"There is no test \"{wanted}\" in {place}. Did you mean \"{nearest}\"?"
            ),
            null => throw new PerfCIException(
                $"There is no test \"{wanted}\" in {place}.{(names.Count > 0 ? " It has:" : "")}{Listed(names)}"
            ),
        };
    }

    private static string Listed(List<string> names) =>
        string.Concat(names.Take(MostListed).Select(name => $"\n  {name}"))
        + (names.Count > MostListed ? $"\n  and {names.Count - MostListed} more" : "");
}
