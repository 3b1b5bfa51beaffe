namespace PerfCI.Reports;

/// <summary>Time against a numeric parameter on log axes, where a power law is a straight line.</summary>
public static class ScalingChart
{
    public static Chart Of(Scaling scaling)
    {
        var sizes = Axis.Logarithmic([.. scaling.Tests.Select(sized => sized.Size)]);
        var (smallest, largest) = (scaling.Tests[0].Size, scaling.Tests[^1].Size);
        PowerLaw[] fits = [.. new[] { scaling.Fit, scaling.BaselineFit }.OfType<PowerLaw>()];
        var times = Axis.Logarithmic([
            .. scaling
                .Tests.SelectMany(sized => new[] { sized.Test.Seconds, sized.Test.BaselineSeconds })
                .OfType<double>()
                .Concat(fits.SelectMany(fit => new[] { fit.At(smallest), fit.At(largest) }))
                .Where(time => time > 0 && double.IsFinite(time)),
        ]);
        var chart = new Chart(scaling.Sentence, 200);
        chart.Rows(times, Units.Time);
        chart.Columns(sizes, Size);
        if (scaling.BaselineFit is { } before)
            Side(before, "before", "baseline", test => test.BaselineSeconds);
        Side(scaling.Fit, "now", "this build", test => test.Seconds);
        return chart;

        Point At(double size, double seconds) => new(Chart.X(sizes, size), chart.Y(times, seconds));

        void Side(PowerLaw fit, string style, string name, Func<TestFinding, double?> secondsOf)
        {
            chart.Line($"fit-{style}", [At(smallest, fit.At(smallest)), At(largest, fit.At(largest))]);
            chart.Legend.Insert(0, new(style, $"{name}, exponent {Scaling.Text(fit)}"));
            foreach (var (size, test) in scaling.Tests)
            {
                if (secondsOf(test) is > 0 and var seconds)
                    chart.Marks.Add(
                        new(
                            At(size, seconds),
                            style,
                            $"{scaling.Parameter} = {Size(size)}, {name}: {Units.Time(seconds)}"
                        )
                        {
                            Link = Link.ToTest(test.Name),
                        }
                    );
            }
        }
    }

    private static string Size(double size) =>
        size switch
        {
            >= 1e12 or < 1e-3 => Figures.Number(size, "0.##e0"),
            >= 1e9 => Figures.Number(size / 1e9, "0.###") + "G",
            >= 1e6 => Figures.Number(size / 1e6, "0.###") + "M",
            >= 1e4 => Figures.Number(size / 1e3, "0.###") + "k",
            _ => Figures.Number(size, "0.###"),
        };
}
