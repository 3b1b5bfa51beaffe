namespace PerfCI.Reports;

/// <summary>This build's measurements beside the baseline's, in the order taken.</summary>
public static class SamplesChart
{
    private const int MostSamples = 300;
    private const int MostWarmups = 16;
    private const double Gap = 6;
    private const double NearRatio = 1.5;

    /// <summary>Null where no side has more than one timed measurement.</summary>
    public static Chart? Of(TestFinding test)
    {
        var sides = new[] { (Name: "Baseline", Result: test.Baseline), (Name: "This build", test.Result) }
            .Select(side =>
                (
                    side.Name,
                    side.Result?.Reported,
                    Rows: side.Result?.TestActivity.Where(row => row.MeasuredTime is { } time && double.IsFinite(time))
                        .ToList()
                        ?? []
                )
            )
            .Where(side => side.Rows.Any(IsSample))
            .ToList();
        if (sides.All(side => side.Rows.Count == 1))
            return null;

        // A first call can take a thousand times as long, so only warm-ups near the samples widen the scale.
        var times = sides.SelectMany(side => side.Rows.Where(IsSample)).Select(TimeOf).ToList();
        var (least, most) = (times.Min(), times.Max());
        var near = sides
            .SelectMany(side => side.Rows)
            .Select(TimeOf)
            .Where(time => time < least || (time > most && time < most * NearRatio));
        var axis = Axis.Fitting([least, most, .. near]);
        var chart = new Chart(
            $"{Units.Count(times.Count, "sample")} from {Units.Time(least)} to {Units.Time(most)}",
            200
        );
        chart.Rows(axis, Units.Time);
        chart.Legend.AddRange(
            new LegendKey("sample", axis.IsLogarithmic ? "sample (log scale)" : "sample"),
            new("median", "median", IsLine: true)
        );

        var width = (100 - (Gap * (sides.Count - 1))) / sides.Count;
        foreach (var (index, side) in sides.Index())
            Side(chart, axis, side.Name, (side.Rows, side.Reported), index * (width + Gap), width);
        if (sides.Count > 1)
            chart.Segments("zero", [(new(50, 0), new(50, chart.Height))]);
        foreach (
            var (style, text) in new[]
            {
                ("warmup", "warm-up"),
                ("above warmup", "warm-up above the scale"),
                ("failure", "failed"),
            }
        )
        {
            if (chart.Marks.Any(mark => mark.Style == style))
                chart.Legend.Add(new(style, text));
        }

        return chart;
    }

    private static void Side(
        Chart chart,
        Axis axis,
        string name,
        (List<Measurement> Rows, SampleSummary? Reported) side,
        double left,
        double width
    )
    {
        // A large test keeps only some of its rows, and has the summary of all.
        var (rows, whole) = side;
        var shown = Thinned(rows, IsSample, MostSamples)
            .Union(Thinned(rows, row => !IsSample(row), MostWarmups))
            .Order()
            .Select(index => rows[index])
            .ToList();
        var placed = shown
            .Select(
                (row, index) =>
                    (Row: row, At: new Point(left + (width * (index + 0.5) / shown.Count), chart.Y(axis, TimeOf(row))))
            )
            .ToList();
        chart.Dots(
            shown.Count > MostSamples / 3 ? "dots small" : "dots",
            placed.Where(point => IsSample(point.Row) && point.Row.Passed).Select(point => point.At)
        );
        foreach (var (row, at) in placed.Where(point => !IsSample(point.Row) || !point.Row.Passed))
        {
            var style =
                !row.Passed ? "failure"
                : TimeOf(row) > axis.High ? "above warmup"
                : "warmup";
            chart.Marks.Add(new(at, style, $"{(row.Passed ? "Warm-up" : "Failed")}: {Units.Time(TimeOf(row))}"));
        }

        var passed = Samples.Sorted(rows, row => row.MeasuredTime);
        chart.Labels.Add(
            new(
                new(left + (width / 2), chart.Height),
                "column",
                $"{name} ({Figures.Number(whole?.SampleSize ?? passed.Length)})"
            )
        );
        if (passed.Length == 0)
            return;
        var median = chart.Y(axis, whole?.Median ?? Statistic.Median.Of(passed));
        chart.Segments("median", [(new(left, median), new(left + width, median))]);
    }

    /// <summary>The places of evenly spaced rows of one kind, with the slowest and the fastest among them.</summary>
    private static IEnumerable<int> Thinned(List<Measurement> rows, Func<Measurement, bool> kind, int most)
    {
        int[] places = [.. Enumerable.Range(0, rows.Count).Where(index => kind(rows[index]))];
        return places.Length <= most
            ? places
            : Enumerable
                .Range(0, most)
                .Select(index => places[(int)((long)index * (places.Length - 1) / (most - 1))])
                .Append(places.MaxBy(index => TimeOf(rows[index])))
                .Append(places.MinBy(index => TimeOf(rows[index])));
    }

    private static bool IsSample(Measurement row) => row.Objective == Objective.Sample;

    private static double TimeOf(Measurement row) => row.MeasuredTime ?? 0;
}
