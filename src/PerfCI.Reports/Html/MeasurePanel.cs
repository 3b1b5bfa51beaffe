using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>One of a test's measures besides its statistic, on the test's page.</summary>
/// <param name="Title">The measure's.</param>
/// <param name="Caption">Its value, against the baseline's.</param>
/// <param name="Trend">Null where it has no history, or never changed.</param>
public sealed record MeasurePanel(string Title, string Caption, Chart? Trend)
{
    public static IReadOnlyList<MeasurePanel> Of(TestFinding test, Trend? trend) =>
        [
            .. from own in test.Measures.Skip(test.Measures is [{ Measure.IsCallTime: true }, ..] ? 1 : 0)
            where own.Value is not null

            // The statistics' table has the mean, and its trend mostly repeats the statistic's.
            where own.Measure != Measure.Mean || own.Moved || (own.Judged && !own.Paired)
            let series = trend?.Series.Find(own.Measure.Name)
            select new MeasurePanel(
                MeasureWords.Title(own.Measure),
                CaptionOf(own),
                trend is null || series is null ? null : TrendChart.Of(trend, series, own.Ruling)
            ),
        ];

    private static string CaptionOf(MeasureVerdict own) =>
        MeasureWords.Value(own.Measure, own.Value)
        + Phrase(", against ", MeasureWords.Value(own.Measure, own.Baseline), " in the baseline")
        + (own.Ruling == Ruling.New ? "." : $": {Word(own.Ruling)}.");
}
