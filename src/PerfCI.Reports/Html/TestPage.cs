using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>What test.liquid shows.</summary>
public sealed class TestPage
{
    private const int MostLogLines = 1000;
    private const int MostProblems = 50;
    private const int MostMethods = 25;
    private const int MostTypes = 15;

    private readonly TestFinding test;
    private readonly Baseline? baseline;
    private readonly string outputFolder;

    public TestPage(TestFinding test, Baseline? baseline, Trend? trend, int linkedBuilds, string outputFolder)
    {
        (this.test, this.baseline, this.outputFolder) = (test, baseline, outputFolder);
        Load = LoadSection.Of(test);
        Samples = Load?.Charts is null ? SamplesChart.Of(test) : null;
        Profile = test.Profile is not { } profile
            ? null
            : new
            {
                Title = ProfileTables.Title(profile),
                Graph = new FlameGraph(profile),
                Methods = HtmlTable.Of("Methods", ProfileTables.Methods(profile, MostMethods), AsCode),
                Types = HtmlTable.Of("Allocated types", ProfileTables.Allocations(profile, MostTypes), AsCode),
                Notes = profile.Notes.Select(Wording.Of).Append(ProfileTables.Memory(profile)).ToList(),
                File = ReportPaths.Speedscope(test.Name),
            };
        Measures = MeasurePanel.Of(test, trend);
        FromPrevious = test.Leading?.ChangeFromPrevious ?? trend?.ChangeAt(trend.Builds.Count - 1);
        if (trend is null)
            return;

        TimeTrend = TrendChart.OfTime(trend, test.Verdict, linkedBuilds);
        (Events, Builds) = (TrendTables.Events(trend), TrendTables.Recent(trend));
    }

    public string Title => test.Name;

    public Badge Badge => Badge.Of(test);

    public string Claim => $"This test {TestSentences.Claim(test, baseline)}";

    public IReadOnlyList<string> Remarks =>
        [
            .. TestSentences
                .Remarks(test)
                .Union([CauseSentences.WhyTimed(test.Judged)])
                .Where(remark => remark.Length > 0),
            .. test.Result?.Warnings ?? [],
        ];

    public IReadOnlyList<WayOut> WaysOut => [.. TestSentences.WaysOut(test, baseline, [test.Name])];

    public IReadOnlyList<Fact> KeyFigures =>
        Fact.Known(
            new Fact(
                test.Leading is { } own && own != test.Judged?.Time ? MeasureWords.Title(own.Measure) : "Time",
                test.Value
            ),
            new("Baseline", test.BaselineValue),
            new("Change", Change(test.Leading?.Change)),
            new("Vs previous build", Change(FromPrevious)),
            new("Usual noise", Noise(test.Leading?.Noise)),
            new("Could detect", Change(test.Leading?.DetectableChange)),
            new("Allocated", Bytes(test.Bytes))
        );

    public IReadOnlyList<object> Problems =>
        [
            .. (test.Result?.Problems ?? [])
                .Take(MostProblems)
                .Select(problem => new
                {
                    problem.Reason,
                    Place = Place(problem.Source),
                    Lines = problem.Diagnostics is { } text
                        ? SafeText.Split(text.TrimEnd()).Take(MostLogLines).ToList()
                        : [],
                }),
        ];

    public Chart? TimeTrend { get; }

    public IReadOnlyList<MeasurePanel> Measures { get; }

    public HtmlTable? Events { get; }

    public HtmlTable? Builds { get; }

    public LoadSection? Load { get; }

    public Chart? Samples { get; }

    public string SamplesCaption =>
        baseline?.Kind == BaselineKind.History && test.Baseline is not null
            ? "Times in the order taken, beside those of the baseline's newest build."
            : "Times in the order taken.";

    public HtmlTable? Statistics =>
        HtmlTable.Of(
            "Statistics",
            new TextTable(
                ["Side", "Samples", "Mean", "Std dev", "Min", "Median", "Max", "Allocated"],
                [.. Side("Baseline", test.Baseline?.Summary), .. Side("This build", test.Summary)]
            ).WithoutEmptyColumns()
        );

    public required IReadOnlyList<ScalingSection> Scalings { get; init; }

    public object? Profile { get; }

    public IReadOnlyList<string> Log =>
        field ??=
            (test.Result?.Log ?? []).SelectMany(SafeText.Split).ToList() is var lines && lines.Count > MostLogLines
                ?
                [
                    $"… {Units.Count(lines.Count - MostLogLines, "earlier line")} in results.json",
                    .. lines.TakeLast(MostLogLines),
                ]
                : lines;

    public IReadOnlyList<Attachment> Attachments =>
        [.. (test.Result?.Attachments ?? []).Select(path => Attachment.Of(path, outputFolder))];

    public IReadOnlyList<Fact> Details =>
        Fact.Known([
            new("Source", Place(test.Result?.Source)),
            .. test.Result?.Details.Select(detail => new Fact(detail.Key, detail.Value)) ?? [],
        ]);

    private double? FromPrevious { get; }

    private static Cell AsCode(Cell cell, int row, string column) =>
        cell.Style == HtmlTable.Figure ? cell : cell with { Style = "name" };

    private static string Place(SourceLocation? source) => source is null ? "" : $"{source.File}:{source.Line}";

    private static TextRow[] Side(string name, SampleSummary? summary) =>
        (summary?.Median ?? summary?.Mean) is null || summary is null
            ? []
            :
            [
                new([
                    name,
                    summary.SampleSize > 0 ? Number(summary.SampleSize) : "",
                    Time(summary.Mean),
                    Deviation(summary),
                    Time(summary.Min),
                    Time(summary.Median),
                    Time(summary.Max),
                    Bytes(summary.AllocatedBytes),
                ]),
            ];
}
