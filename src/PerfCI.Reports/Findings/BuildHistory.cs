namespace PerfCI.Reports;

/// <summary>The builds that a report's trends run over: the timeline's, ending in the one reported on.</summary>
public sealed class BuildHistory
{
    private readonly Timeline timeline;
    private readonly int earlier;
    private readonly ILookup<string, Acceptance> acceptances;

    public BuildHistory(Timeline timeline, ResultSet results)
    {
        this.timeline = timeline;
        var own = results.Build;
        // The history may already hold this build, and later ones.
        earlier = timeline.Builds.TakeWhile(build => own?.IsSameAs(build) != true).Count();
        Builds = [.. timeline.Builds.Take(earlier).Select(build => new TrendBuild(build)), new TrendBuild(own)];
        acceptances = timeline.Acceptances.ToLookup(acceptance => acceptance.Test);
    }

    public IReadOnlyList<TrendBuild> Builds { get; }

    /// <summary>Null for a test that no earlier build measured.</summary>
    public Trend? Of(TestFinding test)
    {
        if (!timeline.Tests.TryGetValue(test.Name, out var series))
            return null;

        var valid = test.Result is { Valid: true };
        var seconds = Ending(series.Seconds, valid ? test.Seconds : null);
        var first = Array.FindIndex(seconds, double.IsFinite);
        if (first < 0 || first == earlier)
            return null;

        var own = new TestSeries(seconds[first..], Ending(series.Bytes, valid ? test.Bytes : null)[first..]);
        return new([.. Builds.Skip(first)], own, [.. acceptances[test.Name]]);
    }

    private double[] Ending(double[] figures, double? last) => [.. figures.AsSpan(0, earlier), last ?? double.NaN];
}
