namespace PerfCI.Analysis;

/// <summary>Chooses the builds of a branch that a build is judged against. All lists are oldest first.</summary>
public static class BaselineBuilds
{
    /// <summary>How many builds the gate looks back on.</summary>
    public const int Window = 64;

    /// <summary>How many builds give a good baseline. The window is stretched to hold them.</summary>
    private const int Enough = 16;

    /// <summary>A build that is judged again is judged against what came before it.</summary>
    public static List<Build> Before(Build build, IEnumerable<Build> builds)
    {
        List<Build> all = [.. builds];
        return all.FindLastIndex(build.IsSameAs) is >= 0 and var own ? all[..own] : all;
    }

    /// <summary>
    /// Leaves out the builds of commits that the build does not contain. Null where it contains none of them.
    /// </summary>
    public static List<Build>? Ancestors(List<Build> builds, Func<string, bool> isAncestor)
    {
        // Builds before the oldest known ancestor stay: a shallow checkout cannot see that far.
        var oldest = builds.FindIndex(build => build.Commit is { } commit && isAncestor(commit));
        return oldest < 0
            ? null
            : [.. builds.Where((build, at) => at <= oldest || build.Commit is not { } commit || isAncestor(commit))];
    }

    /// <summary>The newest builds, and older ones where the build's kind of machine is rare among them.</summary>
    public static List<Build> Recent(Build build, List<Build> builds, int window)
    {
        var alike = builds.Where(other => Machines.AreAlike(build, other)).TakeLast(Enough).ToHashSet();
        return [.. builds.Where((other, at) => at >= builds.Count - window || alike.Contains(other))];
    }

    /// <summary>The indexes of the builds that measured any of these tests.</summary>
    public static List<int> Measuring(Timeline timeline, ResultSet results)
    {
        var known = results
            .Tests.SelectMany(test => test.Facts.FormerNames.Prepend(test.Name))
            .Select(timeline.Tests.GetValueOrDefault)
            .OfType<TestSeries>()
            .ToList();
        return
        [
            .. Enumerable
                .Range(0, timeline.Builds.Count)
                .Where(build => known.Exists(test => test.WasMeasuredIn(build))),
        ];
    }

    /// <summary>
    /// Whether older builds are needed: few of these ran the suite, or a test has failed for so long that its good
    /// builds lie before them.
    /// </summary>
    public static bool IsTooShort(Timeline timeline, ResultSet results, bool ownBranch) =>
        Measuring(timeline, results).Count < Enough
        || (ownBranch && timeline.Tests.Values.SelectMany(test => test.Measures).Any(FailsThroughout));

    private static bool FailsThroughout(MeasureSeries series)
    {
        bool Passed(int build) =>
            double.IsFinite(series.Values[build]) && !series.Standings[build].HasFlag(Standing.Worse);
        return Array.FindLastIndex(series.Values, double.IsFinite) is >= 0 and var newest
            && !Passed(newest)
            && Array.FindIndex(series.Values, double.IsFinite) < Enough
            && Enumerable.Range(0, newest).Count(Passed) < Enough;
    }
}
