using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>Every test's time against its baseline's.</summary>
public sealed class ComparisonCharts
{
    private const int Height = 280;

    private readonly List<(TestFinding Test, double Before, double Now)> tests;
    private readonly Axis times;
    private readonly double sameRatio;

    private ComparisonCharts(List<(TestFinding Test, double Before, double Now)> tests)
    {
        this.tests = tests;
        // Each test has a limit of its own; the band shows the middle one.
        double[] limits =
        [
            .. tests
                .Select(entry => entry.Test.Judged?.Time?.DetectableChange)
                .OfType<double>()
                .Where(limit => limit > 0 && double.IsFinite(limit))
                .Order(),
        ];
        sameRatio = 1 + (limits.Length > 0 ? Statistic.Median.Of(limits) : TestRule.DefaultThreshold);
        times = Axis.Logarithmic([
            .. tests.SelectMany(entry => new[] { entry.Before / sameRatio, entry.Before * sameRatio, entry.Now }),
        ]);
    }

    /// <summary>Candidate against baseline on log axes, where the diagonal is no change.</summary>
    public Chart Times
    {
        get
        {
            var chart = new Chart($"The times of {Units.Count(tests.Count, "test")} against their baselines", Height);
            chart.Rows(times, Units.Time);
            var (low, high) = (times.Low, times.High);
            chart.Area(
                "band",
                [
                    At(low, low),
                    At(low, low * sameRatio),
                    At(high / sameRatio, high),
                    At(high, high),
                    At(high, high / sameRatio),
                    At(low * sameRatio, low),
                ]
            );
            chart.Line("level", [At(low, low), At(high, high)]);
            return WithTests(chart, At);

            Point At(double before, double now) => new(Chart.X(times, before), chart.Y(times, now));
        }
    }

    /// <summary>
    /// The same with the diagonal laid flat and magnified, as a few percent vanish among several powers of ten.
    /// </summary>
    public Chart Changes
    {
        get
        {
            var chart = new Chart(
                $"The changes of {Units.Count(tests.Count, "test")} by their baselines' times",
                Height
            );
            var ratios = Axis.Logarithmic([
                Math.Pow(sameRatio, -1.5),
                Math.Pow(sameRatio, 1.5),
                .. tests.Select(entry => entry.Now / entry.Before),
            ]);
            chart.Rows(ratios, ratio => Math.Abs(ratio - 1) < 1e-9 ? "0%" : Change(ratio - 1));
            chart.Area(
                "band",
                [Edge(0, sameRatio), Edge(100, sameRatio), Edge(100, 1 / sameRatio), Edge(0, 1 / sameRatio)]
            );
            chart.Line("level", [Edge(0, 1), Edge(100, 1)]);
            return WithTests(chart, (before, now) => Edge(Chart.X(times, before), now / before));

            Point Edge(double x, double ratio) => new(x, chart.Y(ratios, ratio));
        }
    }

    /// <summary>Null where no test has a time on both sides.</summary>
    public static ComparisonCharts? Of(Findings findings)
    {
        var tests = findings
            .WorstFirst.Reverse()
            .Select(test => (Test: test, Before: test.BaselineSeconds ?? 0, Now: test.Seconds ?? 0))
            .Where(entry =>
                entry is { Before: > 0, Now: > 0, Test.Broken: false }
                && double.IsFinite(entry.Before + (entry.Now / entry.Before))
            )
            .ToList();
        return tests.Count > 0 ? new(tests) : null;
    }

    private Chart WithTests(Chart chart, Func<double, double, Point> place)
    {
        chart.Columns(times, Units.Time);
        foreach (var (test, before, now) in tests)
        {
            var title =
                $"{test.Name}: {Time(before)} → {Time(now)} ({Join(", ", Change(test.Judged?.Change), test.Label)})";
            chart.Marks.Add(
                new(place(before, now), Mark.StyleOf(test.Verdict), title) { Link = Link.ToTest(test.Name) }
            );
        }

        chart.Legend.AddRange(
            chart.Marks.Select(mark => mark.Style).Reverse().Distinct().Select(style => new LegendKey(style, style))
        );
        chart.Legend.Add(
            new("band", $"the same, for a typical test: {Range(new((1 / sameRatio) - 1, sameRatio - 1))}")
        );
        return chart;
    }
}
