namespace PerfCI.Reports;

/// <summary>Places figures between 0 and 1, and chooses round ones to label.</summary>
public sealed class Axis
{
    private const double Margin = 0.07;
    private const int MostTicks = 6;

    // Steady figures should look steady, so an axis spans at least this share of its middle.
    private const double NarrowestSpan = 0.1;
    private const double WidestLinearRatio = 6;

    private readonly double low;
    private readonly double high;

    private Axis(double least, double most, bool logarithmic)
    {
        IsLogarithmic = logarithmic;
        (least, most) = (Scaled(least), Scaled(most));
        var middle = (least / 2) + (most / 2);
        var half = Math.Max((most - least) * (0.5 + Margin), NarrowestSpan / 2 * (logarithmic ? 1 : Math.Abs(middle)));
        (low, high) = half > 0 ? (middle - half, middle + half) : (0, 1);
        Ticks =
            logarithmic && High / Low > WidestLinearRatio
                ? RoundMultiples()
                : RoundSteps(least < 0 && !logarithmic ? Low : Math.Max(0, Low), High);
    }

    public bool IsLogarithmic { get; }

    public double Low => IsLogarithmic ? Math.Exp(low) : low;

    public double High => IsLogarithmic ? Math.Exp(high) : high;

    public IReadOnlyList<double> Ticks { get; }

    /// <summary>Logarithmic where the figures are too far apart for a linear axis to show the small ones.</summary>
    public static Axis Fitting(IReadOnlyCollection<double> figures) =>
        new(figures.Min(), figures.Max(), figures.Min() > 0 && figures.Max() / figures.Min() > WidestLinearRatio);

    /// <summary>For figures above zero.</summary>
    public static Axis Logarithmic(IReadOnlyCollection<double> figures) =>
        new(figures.Min(), figures.Max(), logarithmic: true);

    /// <summary>A figure beyond the axis lands on its end.</summary>
    public double Place(double figure) => Math.Clamp((Scaled(figure) - low) / (high - low), 0, 1);

    private double Scaled(double figure) => IsLogarithmic ? Math.Log(Math.Max(figure, double.Epsilon)) : figure;

    private static double[] RoundSteps(double from, double to)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10((to - from) / MostTicks)));
        var step =
            decade * Array.Find([1.0, 2, 5, 10, 20], multiple => (to - from) / (multiple * decade) < MostTicks - 0.5);
        return
        [
            .. Enumerable
                .Range(0, MostTicks)
                .Select(index => (Math.Ceiling(from / step) + index + 0.0) * step)
                .Where(tick => tick <= to),
        ];
    }

    private double[] RoundMultiples()
    {
        var (first, last) = ((int)Math.Floor(low / Math.Log(10)), (int)Math.Ceiling(high / Math.Log(10)));
        foreach (
            var multiples in (double[][])
                [
                    [1, 2, 5],
                    [1, 3],
                ]
        )
        {
            if (Within(multiples, 1) is { Length: <= MostTicks } ticks)
                return ticks;
        }

        return Enumerable
            .Range(1, last - first + 1)
            .Select(stride => Within([1], stride))
            .First(ticks => ticks.Length <= MostTicks);

        double[] Within(double[] multiples, int stride) =>
            [
                .. Enumerable
                    .Range(first, last - first + 1)
                    .Where(power => power % stride == 0)
                    .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
                    .Where(tick => tick >= Low && tick <= High),
            ];
    }
}
