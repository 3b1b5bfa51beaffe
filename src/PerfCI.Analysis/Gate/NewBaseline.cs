namespace PerfCI.Analysis;

/// <summary>Finds where a test's baseline starts anew when it is accepted.</summary>
public static class NewBaseline
{
    private const int RecentBuilds = 10;

    /// <summary>
    /// The test's newest build if that shows a slowdown; null if the slowdown has yet to be recorded.
    /// </summary>
    public static Build? FirstBuild(Timeline timeline, string test)
    {
        var series = timeline.Tests[test];
        var newest = Array.FindLastIndex(series.Seconds, double.IsFinite);
        if (newest < 0)
            return null;

        // Accepting twice must not excuse the next build too.
        var build = timeline.Builds[newest];
        return
            (series.Standings[newest] & (Standing.Slower | Standing.Heavier)) != 0
            || timeline.Acceptances.Any(accepted => accepted.Test == test && accepted.Since == build.Time)
            || HasRisen(series.Seconds, Scale.OfSeconds(series.Seconds), Gauge.Time)
            || HasRisen(series.Bytes, Scale.Bytes, Gauge.Allocation)
            ? build
            : null;

        bool HasRisen(double[] figures, Scale scale, Gauge gauge)
        {
            var since = timeline.Acceptances.LastOrDefault(accepted => accepted.Test == test)?.Since;
            var start = timeline.Builds.TakeWhile(earlier => earlier.Time < since).Count();

            // An old rise that the gate let through is not what the user means.
            Role[] roles =
            [
                .. series.Standings.Select(
                    (standing, at) =>
                        at == start ? Role.Accepted
                        : standing == Standing.None || at > newest - RecentBuilds ? Role.Unjudged
                        : Role.Counts
                ),
            ];
            return new Track(new(figures, roles, scale), gauge, timeline.Tests.Count).Held.Count > 0;
        }
    }
}
