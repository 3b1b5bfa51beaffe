namespace PerfCI.History;

/// <summary>Lays the figures of many builds out as a series for each test.</summary>
public static class Trends
{
    public static Dictionary<string, TestSeries> Read(
        FigureScan scan,
        IReadOnlyList<Build> builds,
        Func<string, TestRule> rules
    )
    {
        var trends = new List<TestTrend?>();
        scan.Run(builds, (build, test, figures) =>
        {
            while (trends.Count <= test)
                trends.Add(null);
            (trends[test] ??= new(rules(scan.Names[test]), builds.Count)).Add(build, figures, scan);
        });

        var series = new Dictionary<string, TestSeries>();
        for (var test = 0; test < trends.Count; test++)
        {
            if (trends[test]?.ToSeries() is { } measured)
                series[scan.Names[test]] = measured;
        }

        return series;
    }
}
