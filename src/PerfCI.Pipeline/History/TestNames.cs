namespace PerfCI.Pipeline;

/// <summary>Finds tests in the history by what a user typed.</summary>
internal static class TestNames
{
    /// <summary>Whether a name is the test itself, or one of its parameter values or labelled regions.</summary>
    public static bool IsCaseOf(string test, string name) =>
        name.StartsWith(test, StringComparison.Ordinal)
        && name.AsSpan(test.Length) is [] or ['(', .., ')' or '>'] or [' ', '<', .., '>'];

    public static Note Unknown(string test, IEnumerable<string> known) =>
        new PipelineNote.NeverRecorded(test, Spelling.Nearest(test, known));

    public static string NotFound(string test, IEnumerable<string> known) => Reports.Wording.Of(Unknown(test, known));

    /// <summary>
    /// The new name of each known test that <paramref name="from"/> stands for. A * in it carries its text over to the
    /// * in <paramref name="to"/>.
    /// </summary>
    public static Dictionary<string, string> Renamed(string from, string to, IReadOnlyList<string> known)
    {
        // Names may hold a * of their own, so the plain reading comes first.
        var plain = known
            .Where(name => IsCaseOf(from, name))
            .ToDictionary(name => name, name => to + name[from.Length..]);
        if (plain.Count > 0 || !from.Contains('*'))
            return plain;
        if ((from.Split('*'), to.Split('*')) is not ([var start, var end], [var newStart, var newEnd]))
            throw new PerfCIException(
                "To rename many tests, give both names one *, as in \"Shop.CartTests/*\" \"Store.BasketTests/*\"."
            );

        return known
            .Where(name =>
                name.Length >= start.Length + end.Length
                && name.StartsWith(start, StringComparison.Ordinal)
                && name.EndsWith(end, StringComparison.Ordinal)
            )
            .ToDictionary(name => name, name => newStart + name[start.Length..^end.Length] + newEnd);
    }
}
