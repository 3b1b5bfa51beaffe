namespace PerfCI.Core;

/// <summary>A result's value of each of its measures.</summary>
public static class TestFigures
{
    /// <summary>
    /// The rule's statistic first, then the mean and the other statistics that the rule names, then the rest. One that
    /// the result does not give is left out.
    /// </summary>
    public static List<Figure> Of(TestResult test, TestRule rule)
    {
        var (facts, seconds) = (test.Facts, Samples.Sorted(test.TestActivity, sample => sample.MeasuredTime));
        List<Figure> figures = [];
        AddTime(rule.Statistic);

        // The mean of one value, or of none that a tool stated, would only repeat the statistic.
        if (seconds.Length > 1 || test.Reported?.Mean is not null || facts.Find(Measure.Mean.Name) is not null)
            AddTime(Statistic.Mean);
        foreach (var named in rule.Named.Skip(1).Select(Statistic.Parse).OfType<Statistic>())
            AddTime(named);
        Add(facts.Find(Measure.Allocated.Name) ?? Allocated(test));
        foreach (var stated in facts.Figures)
            Add(stated);
        return figures;

        void AddTime(Statistic statistic)
        {
            if (statistic.Of(test, seconds) is not { } value)
                return;
            var error =
                facts.Find(statistic.ToString()) is { Error: > 0 } stated ? stated.Error
                : statistic.NeedsSingleCalls && facts is { Load: not null, Calls: { } requests }
                    ? requests.ErrorAt(statistic.Percentile ?? 0)
                : Samples.MedianError(seconds);
            Add(new(statistic.Measure, value) { Error = error });
        }

        void Add(Figure? figure)
        {
            if (figure is not null && !figures.Exists(known => known.Measure.Name == figure.Measure.Name))
                figures.Add(figure);
        }
    }

    /// <summary>What the percentiles that a result gives say of one that it lacks. Null where nothing bounds it.</summary>
    public static (Figure? Below, Figure? Above) Around(TestResult test, Statistic lacking)
    {
        Figure?[] reported = test.Reported is { } summary
            ? [Of(Statistic.Minimum, summary.Min), Of(Statistic.Median, summary.Median), Of(new(100), summary.Max)]
            : [];

        // The fastest batch is slower than the fastest call, and the slowest is faster than the slowest.
        var known = (test.Facts.SamplesAreBatches ? [] : reported.OfType<Figure>().Concat(test.Facts.Figures))
            .Where(figure => figure.Measure.IsCallTime)
            .Select(figure => (Figure: figure, Rank: Statistic.Parse(figure.Measure.Name)?.Percentile))
            .OrderBy(entry => entry.Rank)
            .ToList();
        return (
            known.FindLast(entry => entry.Rank < lacking.Percentile).Figure,
            known.Find(entry => entry.Rank > lacking.Percentile).Figure
        );

        static Figure? Of(Statistic statistic, double? seconds) =>
            seconds is { } value ? new(statistic.Measure, value) : null;
    }

    private static Figure? Allocated(TestResult test)
    {
        var bytes = Samples.Sorted(test.TestActivity, sample => sample.AllocatedBytes);
        var typical =
            test.Reported is { } reported ? reported.AllocatedBytes
            : bytes.Length > 0 ? SampleSummary.MeanBytes(bytes)
            : null;
        return typical is { } value ? new(Measure.Allocated, value) { Error = Samples.MedianError(bytes) } : null;
    }
}
