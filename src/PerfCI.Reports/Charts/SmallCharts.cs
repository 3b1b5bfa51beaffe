namespace PerfCI.Reports;

/// <summary>Charts the size of a word, without axes.</summary>
public static class SmallCharts
{
    private const int Height = 24;
    private const int RecentBuilds = 40;

    public static Chart? Trend(Trend? trend, Verdict? verdict)
    {
        if (
            trend?.Series.Time.Values.Where(double.IsFinite).TakeLast(RecentBuilds).ToArray()
            is not { Length: > 1 } seconds
        )
            return null;

        var axis = Axis.Fitting(seconds);
        var chart = new Chart(
            $"The last {seconds.Length} builds, from {Units.Time(seconds[0])} to {Units.Time(seconds[^1])}",
            Height
        );
        Point[] points =
        [
            .. seconds.Select(
                (figure, build) => new Point(100.0 * build / (seconds.Length - 1), chart.Y(axis, figure))
            ),
        ];
        chart.Line("spark", points);
        if (double.IsFinite(trend.Series.Time.Values[^1]))
            chart.Dots($"dots end-{Mark.StyleOf(verdict)}", [points[^1]]);
        return chart;
    }

    /// <summary>A change and its interval beside the line of no change.</summary>
    /// <param name="ratios">From <see cref="RatiosOf"/>, so that all tests share one scale.</param>
    public static Chart? Interval(TestVerdict? judged, Axis ratios)
    {
        if (
            judged is not { Change: { } change, ChangeInterval: { } interval }
            || !double.IsFinite(change + interval.Low + interval.High)
        )
            return null;

        var chart = new Chart($"{Units.Change(change)}, interval {Figures.Range(interval)}", Height);
        chart.Segments("grid", [(new(0, Height / 2), new(100, Height / 2))]);
        chart.Segments("zero", [(At(0) with { Y = 2 }, At(0) with { Y = Height - 2 })]);
        chart.Segments($"interval end-{Mark.StyleOf(judged.Verdict)}", [(At(interval.Low), At(interval.High))]);
        chart.Dots($"dots end-{Mark.StyleOf(judged.Verdict)}", [At(change)]);
        return chart;

        Point At(double fraction) => new(Chart.X(ratios, 1 + fraction), Height / 2);
    }

    public static Axis RatiosOf(IEnumerable<TestFinding> tests) =>
        Axis.Logarithmic([
            1,
            .. tests
                .Select(test => test.Judged?.ChangeInterval)
                .OfType<Interval>()
                .SelectMany(interval => new[] { 1 + interval.Low, 1 + interval.High })
                .Where(ratio => ratio > 0 && double.IsFinite(ratio)),
        ]);
}
