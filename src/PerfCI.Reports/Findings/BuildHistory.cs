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

        var whole = new TestSeries([
            .. series.Measures.Select(own => Ending(own, ValueNow(test, own, own == series.Time))),
        ]);
        var first = Enumerable.Range(0, earlier).FirstOrDefault(whole.WasMeasuredIn, -1);
        if (first < 0)
            return null;

        return new([.. Builds.Skip(first)], whole.Slice(first..), [.. acceptances[test.Name]]);
    }

    private static double? ValueNow(TestFinding test, MeasureSeries series, bool isStatistic) =>
        test.Result is not { Valid: true } ? null
        : isStatistic ? test.Seconds
        : test.Measures.FirstOrDefault(own => own.Measure.Name == series.Measure.Name)?.Value;

    private MeasureSeries Ending(MeasureSeries series, double? last) =>
        new(series.Measure, [.. series.Values.AsSpan(0, earlier), last ?? double.NaN]);
}
