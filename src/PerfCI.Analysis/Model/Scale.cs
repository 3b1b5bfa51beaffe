namespace PerfCI.Analysis;

/// <summary>
/// Turns figures into logarithms, on which a slowdown has the same size for a fast test and a slow one.
/// </summary>
/// <param name="Offset">Added first, so that zero has a logarithm.</param>
/// <param name="Tick">
/// The coarsest unit in which all the figures are whole, or 0. One tick's difference may be rounding alone.
/// </param>
/// <param name="Grain">A difference that the measuring itself can make, such as by subtracting its overhead.</param>
public readonly record struct Scale(double Offset, double Tick, double Grain = 0)
{
    private const double Nanosecond = 1e-9;
    private const double Millisecond = 1e-3;

    private static readonly double[] ClockUnits = [Millisecond, 1e-6, Nanosecond];

    /// <summary>
    /// The smallest object takes 24 bytes. The offset keeps the odd stray byte from looking like a large change.
    /// </summary>
    public static Scale Bytes { get; } = new(64, 8);

    /// <summary>A hundredth of a count a call, as when one call in a hundred asks again, is little.</summary>
    public static Scale Counts { get; } = new(0.01, 0);

    /// <param name="measure">What the figures are of.</param>
    /// <param name="costs">Its history, as <see cref="Cost"/> gives it.</param>
    /// <param name="candidate">The cost that is judged, if any.</param>
    public static Scale Of(Measure measure, double[] costs, double candidate = double.NaN)
    {
        if (measure.MoreIsBetter)
            return new(0, 0);
        if (measure.Unit == Unit.Seconds)
            return OfSeconds(costs, candidate);
        if (measure.Unit == Unit.Bytes)
            return Bytes;
        if (measure.Unit == Unit.Count)
            return Counts;

        // Nothing is known of another tool's unit, so its figures say what is small.
        var smallest = costs.Append(candidate).Where(cost => cost > 0).DefaultIfEmpty(1).Min();
        return new(candidate == 0 || costs.Contains(0) ? smallest * Counts.Offset : 0, 0);
    }

    /// <summary>For a series as it stands, whichever direction is better.</summary>
    public static Scale OfValues(MeasureSeries series) =>
        Of(series.Measure with { MoreIsBetter = false }, series.Values);

    public static Scale OfSeconds(ReadOnlySpan<double> seconds, double candidate = double.NaN)
    {
        var tick = 0.0;
        foreach (var unit in ClockUnits)
        {
            if (tick == 0 && AreWhole([candidate], unit) && AreWhole(seconds, unit))
                tick = unit;
        }

        return new(candidate == 0 || seconds.Contains(0) ? 2 * Math.Max(tick, Nanosecond) : 0, tick, Nanosecond);
    }

    /// <summary>The increase as a fraction: 100 to 230 is 1.3. A rise from zero has none.</summary>
    public static double? Change(double? from, double? to) =>
        (from, to) switch
        {
            (> 0, { } now) when double.IsFinite(now / from.Value) => (now / from) - 1,
            (0, 0) => 0,
            _ => null,
        };

    public double Log(double figure) => Math.Log(figure + Offset);

    // Twelve digits hide the rounding of the logarithm, so that zero comes back as zero.
    public double Figure(double log) => Math.Exp(log) - Offset is var figure && figure > Offset * 1e-12 ? figure : 0;

    /// <summary>The rise from a level that one grain makes.</summary>
    public double Blur(double level) => Log(Figure(level) + Grain) - level;

    /// <summary>The rise from a level that rounding alone can make.</summary>
    public double Rounding(double level, int builds)
    {
        var figure = Figure(level);

        // A round figure such as 1 µs does not prove a coarse clock, and must not hide a doubling. Many whole
        // milliseconds do.
        var tick = Offset > 0 || (Tick == Millisecond && builds >= 5) ? Tick : Math.Min(Tick, 0.8 * figure);
        return Log(figure + Math.Max(1.01 * tick, Grain / 10)) - level;
    }

    private static bool AreWhole(ReadOnlySpan<double> figures, double unit)
    {
        foreach (var figure in figures)
        {
            var ticks = figure / unit;
            if (Math.Abs(ticks - Math.Round(ticks)) > 1e-9 * ticks)
                return false;
        }

        return true;
    }
}
