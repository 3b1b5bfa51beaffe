namespace PerfCI.Analysis;

/// <summary>The verdicts on tests that have no figure to compare.</summary>
public static class Unmeasured
{
    /// <summary>
    /// The verdict on a test that failed, was filtered out or has no figure; null for a test that can be judged.
    /// </summary>
    public static Verdict? VerdictOf(TestResult test) =>
        test.Status switch
        {
            TestStatus.Failed => Verdict.Failed,
            TestStatus.Filtered => Verdict.Filtered,
            TestStatus.Passed when test.HasFigure => null,
            _ => Verdict.Invalid,
        };

    /// <summary>The names in the baseline that the results neither hold nor account for.</summary>
    public static IEnumerable<string> Missing(IEnumerable<string> baseline, ResultSet results)
    {
        if (results.Interrupted)
            return [];

        // A test that was left out or ended early answers for its labelled regions too.
        var present = results.Tests.Select(test => test.Name).ToHashSet();
        var excused = results
            .Tests.Where(test => !test.Valid)
            .Select(test => test.Name)
            .Concat(results.Deselected)
            .Select(WithoutLabel)
            .ToHashSet();
        return baseline.Where(name => !present.Contains(name) && !excused.Contains(WithoutLabel(name)));
    }

    private static string WithoutLabel(string name) =>
        name.EndsWith('>') && name.LastIndexOf(" <", StringComparison.Ordinal) is > 0 and var label
            ? name[..label]
            : name;
}
