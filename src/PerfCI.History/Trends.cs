namespace PerfCI.History;

/// <summary>Lays the figures of many builds out as a series for each test.</summary>
public static class Trends
{
    public static Dictionary<string, TestSeries> Read(
        FigureScan scan,
        IReadOnlyList<Build> builds,
        Func<string, Statistic> statisticOf
    )
    {
        var trends = new Dictionary<string, TestSeries>();
        var columns = new List<Column?>();
        scan.Run(builds, (build, test, figures) =>
        {
            if (figures.Status != TestStatus.Passed)
                return;

            while (columns.Count <= test)
                columns.Add(null);
            var (series, statistic, slot) = columns[test] ??= NewColumn(scan.Names[test]);
            var (time, bytes) = (series.Time, series.Measures[1]);
            time.Values[build] =
                slot is { } kept ? figures[kept]
                : figures.IsOneValue ? figures.Median
                : scan.FromSamples(statistic) ?? double.NaN;
            bytes.Values[build] = figures.AllocatedBytes;
            time.Standings[build] = StandingOf(figures.Standing, Standing.Slower);
            bytes.Standings[build] = StandingOf(figures.Standing, Standing.Heavier);
        });
        return trends;

        Column NewColumn(string name)
        {
            var statistic = statisticOf(name);
            trends[name] = new([new(statistic.Measure, Unknown()), new(Measure.Allocated, Unknown())]);
            return new(trends[name], statistic, FigureRow.SlotOf(statistic));
        }

        double[] Unknown()
        {
            var values = new double[builds.Count];
            Array.Fill(values, double.NaN);
            return values;
        }
    }

    private static Standing StandingOf(Standing test, Standing failure) =>
        (test & (Standing.Judged | Standing.Imported)) | (test.HasFlag(failure) ? Standing.Worse : Standing.None);

    private sealed record Column(TestSeries Series, Statistic Statistic, int? Slot);
}
