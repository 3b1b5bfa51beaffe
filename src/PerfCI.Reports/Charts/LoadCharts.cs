using System.Globalization;
using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>A load test over its own time. All three charts have the same axis across.</summary>
public sealed class LoadCharts
{
    private const int MostTimeLabels = 6;

    private static readonly double[] RoundSeconds = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];

    private readonly LoadCourse course;
    private readonly List<Stretch> stretches;

    private LoadCharts(LoadCourse course, List<Stretch> stretches)
    {
        (this.course, this.stretches) = (course, stretches);
        (Times, Rate, Errors) = (DrawTimes(), DrawRate(), DrawErrors());
    }

    /// <summary>Null where the rows are sums, which have no percentiles.</summary>
    public Chart? Times { get; }

    public Chart Rate { get; }

    /// <summary>Null where no request failed.</summary>
    public Chart? Errors { get; }

    public string Caption =>
        Join(
            " ",
            $"The run{Phrase(" of ", course.Start is { } start ? Date(start) : "")} is shown",
            $"in steps of {Number(course.StepSeconds)} s, by when each request began.",
            course.RampUp + course.RampDown > 0 ? "The shaded ramps count in no figure." : ""
        );

    /// <summary>Null for a run without timestamps, or too short to have a course.</summary>
    public static LoadCharts? Of(LoadCourse course)
    {
        // A rate over the last few milliseconds of a run would be far off.
        var stretches = course
            .Steps.Select(
                (step, index) =>
                    new Stretch(
                        step,
                        index * course.StepSeconds,
                        Math.Min((index + 1) * course.StepSeconds, course.Seconds)
                    )
            )
            .Where(stretch => stretch.Length >= course.StepSeconds / 2 && stretch.Length > 0)
            .ToList();
        return stretches.Count > 1 && double.IsFinite(course.Seconds) ? new(course, stretches) : null;
    }

    private Chart? DrawTimes()
    {
        var timed = stretches
            .SelectMany(stretch => new[] { stretch.Step.Median, stretch.Step.P99 })
            .OfType<double>()
            .ToList();
        if (timed.Count == 0)
            return null;

        var axis = Axis.Fitting(timed);
        var chart = Frame(
            $"Response times from {Units.Time(timed.Min())} to {Units.Time(timed.Max())}",
            height: 220,
            axis,
            Units.Time
        );
        Curve(chart, axis, "p99", "p99", stretch => stretch.Step.P99);
        Curve(chart, axis, "p95", "p95", stretch => stretch.Step.P95);
        Curve(chart, axis, "median", axis.IsLogarithmic ? "median (log scale)" : "median", stretch =>
            stretch.Step.Median
        );
        Tips(
            chart,
            axis,
            stretch => stretch.Step.P95,
            step => $"median {Time(step.Median)}, p95 {Time(step.P95)}, p99 {Time(step.P99)}"
        );
        return chart;
    }

    private Chart DrawRate()
    {
        var most = stretches.Max(stretch => stretch.PerSecond);
        var axis = Axis.Fitting([0, most]);
        var chart = Frame($"Up to {Unit.PerSecond.Format(most)}", height: 140, axis, Unit.PerSecond.Format);
        Curve(chart, axis, "rate", "requests a second", stretch => stretch.PerSecond);
        Tips(chart, axis, stretch => stretch.PerSecond, step => $"{Number(step.Requests)} began");
        return chart;
    }

    private Chart? DrawErrors()
    {
        var failing = stretches.FindAll(stretch => stretch.ErrorRate > 0);
        if (failing.Count == 0)
            return null;

        var most = failing.Max(stretch => stretch.ErrorRate ?? 0);
        var axis = Axis.Fitting([0, most]);
        var chart = Frame(
            $"Up to {Unit.Share.Format(most)} of the requests failed",
            height: 140,
            axis,
            Unit.Share.Format
        );
        foreach (var stretch in failing)
            chart.Area(
                "errors",
                Box(stretch.From, stretch.To, chart.Y(axis, stretch.ErrorRate ?? 0), chart.Y(axis, 0))
            );
        chart.Legend.Add(new("errors", "share of requests that failed"));
        Tips(
            chart,
            axis,
            stretch => stretch.ErrorRate > 0 ? stretch.ErrorRate : null,
            step => $"{Number(step.Errors)} of {Number(step.Requests)} failed"
        );
        return chart;
    }

    private Chart Frame(string description, int height, Axis axis, Func<double, string> format)
    {
        var chart = new Chart(description, height);
        if (course.RampUp > 0)
            chart.Area("ramp", Box(0, course.RampUp, 0, height));
        if (course.RampDown > 0)
            chart.Area("ramp", Box(course.Seconds - course.RampDown, course.Seconds, 0, height));
        chart.Rows(axis, format);

        var wholeHours = RoundSeconds[^1] * Math.Ceiling(course.Seconds / MostTimeLabels / RoundSeconds[^1]);
        var every = RoundSeconds.FirstOrDefault(step => course.Seconds / step < MostTimeLabels, wholeHours);
        for (var at = 0.0; at <= course.Seconds; at += every)
            chart.Labels.Add(new(new(X(at), height), "column", Clock(at)));
        return chart;
    }

    /// <summary>The line breaks where a step has no value, and a value between two such gaps is a dot.</summary>
    private void Curve(Chart chart, Axis axis, string style, string legend, Func<Stretch, double?> figure)
    {
        var points = stretches.ConvertAll(stretch =>
            figure(stretch) is { } value ? new Point(X(stretch.Middle), chart.Y(axis, value)) : (Point?)null
        );
        var (pieces, alone) = (new List<(Point, Point)>(), new List<Point>());
        foreach (var (index, point) in points.Index())
        {
            if (point is { } from && points.ElementAtOrDefault(index + 1) is { } to)
                pieces.Add((from, to));
            else if (point is { } only && points.ElementAtOrDefault(index - 1) is null)
                alone.Add(only);
        }

        chart.Segments($"{style} curve", pieces);
        chart.Dots($"{style} curve alone", alone);
        chart.Legend.Add(new($"{style} curve", legend, IsLine: true));
    }

    private void Tips(Chart chart, Axis axis, Func<Stretch, double?> figure, Func<LoadStep, string> words)
    {
        foreach (var stretch in stretches)
        {
            if (figure(stretch) is { } value)
                chart.Marks.Add(
                    new(
                        new(X(stretch.Middle), chart.Y(axis, value)),
                        "target",
                        $"{Clock(stretch.From)}: {words(stretch.Step)}"
                    )
                );
        }
    }

    private Point[] Box(double from, double to, double top, double bottom) =>
        [new(X(from), top), new(X(to), top), new(X(to), bottom), new(X(from), bottom)];

    private double X(double seconds) => 100 * Math.Clamp(seconds / course.Seconds, 0, 1);

    private static string Clock(double seconds)
    {
        var (minutes, rest) = Math.DivRem((long)seconds, 60);
        return minutes < 60
            ? string.Create(CultureInfo.InvariantCulture, $"{minutes}:{rest:00}")
            : string.Create(CultureInfo.InvariantCulture, $"{minutes / 60}:{minutes % 60:00}:{rest:00}");
    }

    private sealed record Stretch(LoadStep Step, double From, double To)
    {
        public double Length => To - From;

        public double Middle => (From + To) / 2;

        public double PerSecond => Step.Requests / Length;

        public double? ErrorRate => Step.Requests > 0 ? (double)Step.Errors / Step.Requests : null;
    }
}
