using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>What index.liquid shows.</summary>
public sealed class IndexPage(Findings findings, BuildHistory history, HtmlTable? allTests)
{
    private const int MostCards = 12;
    private const int MostScalingCharts = 4;
    private const int MostRankings = 50;
    private const int MostWarnings = 100;
    private const int LongestShortTable = 40;

    public string Title => $"{Result.Text}: {Cause}";

    public Badge Result =>
        findings.Outcome switch
        {
            { Passed: false } => new("Failed", "bad", "✕"),
            { Judgement: null } => new("Not judged", "plain", "•"),
            _ when findings.Headline.Tone == Tone.Doubt => new(findings.Headline.Result, "doubt", "!"),
            _ => new("Passed", "good", "✓"),
        };

    public string Cause => findings.Headline.Cause;

    public string Baseline => Join(" ", BuildSentences.Baseline(findings), BuildSentences.Sensitivity(findings));

    public IReadOnlyList<string> Notes =>
        [.. findings.Outcome.Error is { } error ? SafeText.Split(error) : [], .. findings.Notes];

    public IReadOnlyList<Fact> Facts
    {
        get
        {
            var (results, build) = (findings.Outcome.Results, history.Builds[^1]);
            return Fact.Known(
                new Fact("Build", results.Build is null ? "" : build.Name, build.BuildLink),
                new("Branch", results.Build?.Branch ?? ""),
                new("Commit", build.Commit, build.CommitLink),
                new("Date", build.Date),
                new("Testbed", results.Build?.Testbed ?? results.Platform ?? ""),
                new("Machine", build.Machine.Length > 0 ? build.Machine : Join(", ", results.CpuModel, results.Runtime))
            );
        }
    }

    public IReadOnlyList<object> Tally =>
        [
            .. BuildSentences
                .Tally(findings)
                .Select(entry => new
                {
                    Name = entry.Word,
                    Count = Number(entry.Count),
                    Sign = Badge.SignOf(entry.Verdict),
                }),
        ];

    public string TestCount => Number(findings.Tests.Count);

    public IReadOnlyList<object> Cards
    {
        get
        {
            var shown = Shown.Take(MostCards).ToList();
            var ratios = SmallCharts.RatiosOf([.. shown.Select(finding => finding.Test)]);
            return [.. shown.Select(finding => Card(finding.Test, CauseSentences.Others(finding), ratios))];
        }
    }

    public string MoreCards =>
        Shown.Skip(MostCards).Sum(finding => finding.Test.Matters ? 1 + finding.Others.Count : 0) is > 0 and var more
            ? Units.Count(more, "more test")
            : "";

    public LoadSection? Load { get; } = LoadSection.Of(findings);

    public ComparisonCharts? Comparison { get; } = ComparisonCharts.Of(findings);

    public IReadOnlyList<ScalingSection> ScalingCharts =>
        [.. Scalings.Take(MostScalingCharts).Select(scaling => new ScalingSection(scaling))];

    public HtmlTable? Exponents =>
        findings.Scalings.Count <= MostScalingCharts
            ? null
            : HtmlTable.Of(
                "Exponents",
                new TextTable(
                    ["Tests", "Sizes", "Exponent", "Baseline", "Remark"],
                    [
                        .. Scalings.Select(scaling => new TextRow([
                            scaling.Name,
                            Number(scaling.Tests.Count),
                            Scaling.Text(scaling.Fit),
                            Scaling.Text(scaling.BaselineFit),
                            scaling.Changed ? "changed" : "",
                        ])),
                    ]
                ).WithoutEmptyColumns(),
                (cell, row, column) =>
                    column == "Tests"
                        ? cell with
                        {
                            Style = "name",
                            Link = Link.ToTest(Scalings[row].Tests[^1].Test.Name),
                        }
                        : cell
            );

    public IReadOnlyList<HtmlTable?> Alternatives =>
        [
            .. ResultTables
                .Alternatives(findings)
                .Take(MostRankings)
                .Select(ranking => HtmlTable.OfTests("Alternatives", ranking)),
        ];

    public HtmlTable? AllTests => allTests;

    /// <summary>A long table goes last, as it would bury what follows it.</summary>
    public bool TableIsShort => findings.Tests.Count <= LongestShortTable;

    public IReadOnlyList<string> Warnings => [.. Asides.Warnings(findings.Outcome).Take(MostWarnings)];

    private IReadOnlyList<Scaling> Scalings =>
        field ??= [
            .. findings
                .Scalings.OrderByDescending(scaling => scaling.Changed)
                .ThenBy(scaling => scaling.Tests.Min(sized => sized.Test.Urgency)),
        ];

    private IEnumerable<SharedCause> Shown =>
        SharedCause.Among(findings.Notable.Union(findings.Tests.Where(test => test.Profile is not null)));

    private object Card(TestFinding test, string others, Axis ratios) =>
        new
        {
            test.Name,
            Page = ReportPaths.Page(test.Name),
            Badge = Badge.Of(test),
            Change = Change(test.Judged?.Change),
            ChangeStyle = Word(test.Verdict == Verdict.Same ? Tone.Plain : test.Tone),
            Times = test.Broken ? "" : Join(" → ", test.BaselineValue, test.Value),
            Range = Range(test.Judged?.ChangeInterval),
            Interval = SmallCharts.Interval(test.Judged, ratios),
            Trend = SmallCharts.Trend(history.Of(test), test.Verdict),
            Remark = Join(
                " ",
                [
                    TestSentences.Reason(test),
                    .. TestSentences.Remarks(test),
                    others,
                    test.Profile is { } profile ? ProfileTables.Culprit(profile) : "",
                ]
            ),
        };
}

/// <summary>What _scaling.liquid shows.</summary>
public sealed class ScalingSection(Scaling scaling)
{
    public string Name { get; } = scaling.Name;

    public string Parameter { get; } = scaling.Parameter;

    public bool Changed { get; } = scaling.Changed;

    public Chart Chart { get; } = ScalingChart.Of(scaling);
}
