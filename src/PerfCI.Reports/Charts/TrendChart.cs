using PerfCI.Analysis;
using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>One measure of a test over the builds.</summary>
public sealed class TrendChart
{
    private const int FewestForBand = 5;
    private const int MostNamedEvents = 6;
    private const int MostJoinedBuilds = 60;
    private const int DatedBuilds = 3;

    private readonly Trend trend;
    private readonly double[] figures;
    private readonly Func<double, string> format;
    private readonly int[] measured;
    private readonly Axis axis;
    private readonly Chart chart;

    private TrendChart(Trend trend, double[] figures, Func<double, string> format, string what, int height)
    {
        (this.trend, this.figures, this.format) = (trend, figures, format);
        measured = [.. Enumerable.Range(0, figures.Length).Where(build => double.IsFinite(figures[build]))];
        axis = Axis.Fitting(Array.ConvertAll(measured, build => figures[build]));
        chart = new(
            $"{what} over {Units.Count(measured.Length, "build")}, from {format(figures[measured[0]])} to {format(figures[measured[^1]])}",
            height
        );
        chart.Rows(axis, format);
        Dates();
    }

    /// <param name="linkedBuilds">
    /// How many of the newest builds get a tooltip and a link, as those at steps and spikes always do.
    /// </param>
    public static Chart? OfTime(Trend trend, Verdict? verdict, int linkedBuilds)
    {
        if (!Array.Exists(trend.Series.Time.Values, double.IsFinite))
            return null;

        var drawing = new TrendChart(trend, trend.Series.Time.Values, Units.Time, "Time", 260);
        drawing.Band();
        drawing.Events();
        var notable = trend
            .Changes.Steps.SelectMany(step => new[] { step.Previous, step.Build })
            .Concat(trend.Changes.Spikes.Select(spike => spike.Build));
        return drawing.Builds(drawing.measured.TakeLast(linkedBuilds).Union(notable), Mark.StyleOf(verdict));
    }

    /// <summary>Null where the measure never changed.</summary>
    public static Chart? Of(Trend trend, MeasureSeries series, Ruling? ruling)
    {
        if (!series.Values.Where(double.IsFinite).Distinct().Skip(1).Any())
            return null;

        var verdict = ruling switch
        {
            Ruling.Worse => Verdict.Slower,
            Ruling.Better => Verdict.Faster,
            _ => Verdict.Same,
        };
        var drawing = new TrendChart(
            trend,
            series.Values,
            series.Measure.Unit.Format,
            MeasureWords.Title(series.Measure),
            140
        );
        return drawing.Builds([], Mark.StyleOf(verdict));
    }

    private double X(double build) => 1.5 + (97 * build / (figures.Length - 1));

    private Point At(int build, double figure) => new(X(build), chart.Y(axis, figure));

    private Chart Builds(IEnumerable<int> linked, string ownStyle)
    {
        var points = Array.ConvertAll(measured, build => At(build, figures[build]));
        var crowded = figures.Length > MostJoinedBuilds;
        if (!crowded)
            chart.Line("joining", points);
        chart.Dots(crowded ? "dots small" : "dots", points);
        chart.Marks.InsertRange(
            0,
            linked.Where(build => build < figures.Length - 1).Select(build => MarkOf(build, "target"))
        );
        chart.Legend.Insert(0, new("sample", axis.IsLogarithmic ? "build (log scale)" : "build"));
        if (measured[^1] == figures.Length - 1)
        {
            chart.Marks.Add(MarkOf(measured[^1], $"{ownStyle} own"));
            chart.Legend.Insert(0, new($"{ownStyle} own", "this build"));
        }

        return chart;
    }

    private Mark MarkOf(int index, string style)
    {
        var build = trend.Builds[index];
        var title = Join(" · ", format(figures[index]), build.Name, build.Commit, build.Date);
        return new(At(index, figures[index]), style, title) { Link = build.CommitLink ?? build.BuildLink };
    }

    private void Band()
    {
        if (measured.Length < FewestForBand)
            return;

        var bands = NoiseBand.Of(trend.Series.Time, trend.Changes.Steps);
        int[] cuts = [0, .. trend.Changes.Steps.Select(step => step.Build), figures.Length];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            var level = Enumerable
                .Range(from, to - from)
                .SelectMany(build => bands[build] is { } band ? new[] { (Build: build, Band: band) } : [])
                .ToList();
            chart.Area(
                "band",
                [
                    .. level.Select(at => At(at.Build, at.Band.High)),
                    .. level.Select(at => At(at.Build, at.Band.Low)).Reverse(),
                ]
            );
            chart.Line("level", level.Select(at => At(at.Build, at.Band.Level)));
        }

        chart.Legend.Add(new("band", "usual noise"));
    }

    private void Events()
    {
        var steps = trend.Changes.Steps;
        Rules("step", steps.Select(step => step.Build - 0.5), 0);
        var labelled = new List<double>();
        foreach (
            var step in steps
                .OrderByDescending(step => Math.Abs(Math.Log(step.After / step.Before)))
                .Take(MostNamedEvents)
        )
        {
            const double Apart = 14;
            if (labelled.Any(x => Math.Abs(x - X(step.Build)) < Apart))
                continue;
            labelled.Add(X(step.Build));
            chart.Labels.Add(new(new(X(step.Build - 0.5), 0), "event", Change(step.Change)));
        }

        foreach (var (build, acceptance) in trend.Accepted())
            chart.Marks.Add(new(new(X(build), 10), "accepted", $"Accepted: {acceptance.Reason}"));

        // Hosted runners change in most builds, and then only a tick marks each change.
        var machines = trend.MachineChanges().ToList();
        Rules(
            "change-of-machine",
            machines.Select(build => build - 0.5),
            machines.Count > MostNamedEvents ? chart.Height - 6 : 0
        );
        if (machines.Count <= MostNamedEvents)
            chart.Marks.AddRange(
                machines.Select(build => new Mark(
                    new(X(build - 0.5), chart.Height),
                    "machine",
                    $"From here on: {trend.Builds[build].Machine}"
                ))
            );

        if (steps.Count > 0)
            chart.Legend.Add(new("step", "step", IsLine: true));
        if (trend.Accepted().Any())
            chart.Legend.Add(new("accepted", "accepted"));
        if (machines.Count > 0)
            chart.Legend.Add(
                machines.Count > MostNamedEvents
                    ? new("change-of-machine", "change of machine (ticks)", IsLine: true)
                    : new("machine", "change of machine")
            );
    }

    private void Rules(string style, IEnumerable<double> builds, double top) =>
        chart.Segments(style, builds.Select(build => (new Point(X(build), top), new Point(X(build), chart.Height))));

    private void Dates()
    {
        var oneDay =
            trend.Builds[0].Time?.UtcDateTime.Date
            == trend.Builds.Last(build => build.Time is not null).Time?.UtcDateTime.Date;
        foreach (
            var build in Enumerable
                .Range(0, DatedBuilds)
                .Select(index => index * (figures.Length - 1) / (DatedBuilds - 1))
                .Distinct()
        )
        {
            var text = trend.Builds[build].Date.Split(' ', 2) is [var day, var hour]
                ? (oneDay ? hour : day)
                : trend.Builds[build].Name;
            chart.Labels.Add(
                new(
                    new(X(build), chart.Height),
                    build == 0 ? "column first"
                        : build == figures.Length - 1 ? "column last"
                        : "column",
                    text
                )
            );
        }
    }
}
