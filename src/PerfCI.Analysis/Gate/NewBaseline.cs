namespace PerfCI.Analysis;

/// <summary>Finds where a test's baseline starts anew when it is accepted.</summary>
public static class NewBaseline
{
    /// <summary>An older rise that the gate let through is not what the user means.</summary>
    private const int RecentBuilds = 10;

    /// <summary>
    /// The test's newest build if that shows a change for the worse; null if that has yet to be recorded.
    /// </summary>
    /// <param name="measure">The one measure that is accepted, or null for all.</param>
    public static Build? FirstBuild(Timeline timeline, string test, string? measure = null)
    {
        var series = timeline.Tests[test];
        var newest = Enumerable.Range(0, timeline.Builds.Count).LastOrDefault(series.WasMeasuredIn, -1);
        if (newest < 0)
            return null;

        // Accepting twice must not excuse the next build too.
        var build = timeline.Builds[newest];
        var meant = series.Measures.Where(own => (measure ?? own.Measure.Name) == own.Measure.Name);
        var shows = meant.Any(own =>
            own.Standings[newest].HasFlag(Standing.Worse)
            || timeline.Acceptances.Any(accepted => accepted.Covers(test, own.Measure) && accepted.Since == build.Time)
            || HasRisen(timeline, test, own, newest)
        );
        return shows ? build : null;
    }

    private static bool HasRisen(Timeline timeline, string test, MeasureSeries series, int newest)
    {
        var since = timeline.Acceptances.LastOrDefault(accepted => accepted.Covers(test, series.Measure))?.Since;
        var start = timeline.Builds.TakeWhile(earlier => earlier.Time < since).Count();
        var roles = series.Standings.Select(
            (standing, at) =>
                at == start ? Role.Accepted
                : standing == Standing.None || at > newest - RecentBuilds ? Role.Unjudged
                : Role.Counts
        );
        var costs = Cost.Of(series);
        var past = new Past(costs, [.. roles], Scale.Of(series.Measure, costs));
        return new Track(past, Gauge.Of(series.Measure.Unit), timeline.Tests.Count).Held.Count > 0;
    }
}
