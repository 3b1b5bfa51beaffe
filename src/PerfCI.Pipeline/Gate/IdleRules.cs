using PerfCI.Analysis;

namespace PerfCI.Pipeline;

/// <summary>Finds the entries of perfci.json that fit no test, and so are silently off.</summary>
internal static class IdleRules
{
    public static IEnumerable<Note> In(SettingsFile file, ResultSet results, Timeline baseline)
    {
        if (file.Patterns.Count == 0 || results.Interrupted || results.Gap is not null)
            return [];

        var measured = results.Tests.Where(test => test.Valid).Select(test => test.Name).ToList();
        List<string> named = [.. measured, .. OfOtherSuites(results, baseline)];

        // The regions of a test that did not run to its end are not known.
        List<string> unmeasured = [.. results.Tests.Select(test => test.Name).Except(measured), .. results.Deselected];
        return file
            .Patterns.DistinctBy(entry => entry.Match)
            .Where(entry => !named.Exists(name => NamePattern.Selects(entry.Match, name)))
            .Where(entry => !unmeasured.Exists(name => NamePattern.SelectsTest(entry.Match, name)))
            .Select(entry => new PipelineNote.IdleRule(
                entry.Match,
                entry.Place,
                Nearest(entry.Match, [.. measured, .. unmeasured])
            ));
    }

    /// <summary>
    /// The tests that other jobs have been recording on the branch, in builds of their own. Those that ended before
    /// this suite began are its former names.
    /// </summary>
    private static IEnumerable<string> OfOtherSuites(ResultSet results, Timeline baseline)
    {
        if (BaselineBuilds.Measuring(baseline, results) is not [var first, ..] own)
            return [];

        var others = Enumerable.Range(first, baseline.Builds.Count - first).Except(own).ToList();
        return baseline.Tests.Where(test => others.Exists(test.Value.WasMeasuredIn)).Select(test => test.Key);
    }

    /// <summary>
    /// The name that shares the most pairs of letters with the pattern, which survives a renamed part.
    /// </summary>
    private static string? Nearest(string pattern, List<string> names)
    {
        var wanted = pattern.Split('*', '?').SelectMany(LetterPairs).ToHashSet();
        return names
            .OrderByDescending(name => LetterPairs(name).Distinct().Count(wanted.Contains))
            .ThenBy(name => name.Length)
            .FirstOrDefault();
    }

    private static IEnumerable<(char, char)> LetterPairs(string text)
    {
        var upper = text.ToUpperInvariant();
        return upper.Zip(upper.Skip(1));
    }
}
