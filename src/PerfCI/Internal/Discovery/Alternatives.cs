namespace PerfCI.Internal;

/// <summary>Finds the reference that each of a class's tests is ranked against.</summary>
internal static class Alternatives
{
    /// <summary>
    /// Gives each test the name of the reference test with the same parameter values. Several references divide the
    /// class by tags.
    /// </summary>
    public static IEnumerable<RunnableTest> Link(IReadOnlyList<RunnableTest> tests, IReadOnlyList<TestMethod> methods)
    {
        var references = methods.Where(method => method.IsReference).ToList();
        var common = references
            .SelectMany(reference => reference.Tags)
            .Where(tag => references.All(reference => reference.Tags.Contains(tag)))
            .ToList();
        var byMethod = tests.ToLookup(test => test.Method);
        return tests.Select(test =>
        {
            var reference = references is [var only]
                ? only
                : references.Find(candidate => candidate.Method == test.Method)
                    ?? references.Find(candidate => candidate.Tags.Except(common).Any(test.Info.Tags.Contains));
            var match =
                reference is null ? null
                : reference.Method == test.Method ? test
                : byMethod[reference.Method]
                    .Where(candidate => candidate.Info.Parameters.All(test.Info.Parameters.Contains))
                    .MaxBy(candidate => candidate.Info.Parameters.Count);
            return match is null ? test : test with { Info = test.Info with { Reference = match.Info.Name } };
        });
    }

    /// <summary>Why it cannot be told which reference is meant, if so.</summary>
    public static string? Doubt(IReadOnlyList<TestMethod> methods)
    {
        var references = methods.Where(method => method.IsReference).ToList();
        var alike = references.Any(one => references.Any(other => other != one && !one.Tags.Except(other.Tags).Any()));
        var names = string.Join(" and ", references.Select(reference => reference.Method.Name));
        return alike
            ? $"{names} are all marked as the reference. Keep one, or give each group of alternatives its own tag."
            : null;
    }
}
