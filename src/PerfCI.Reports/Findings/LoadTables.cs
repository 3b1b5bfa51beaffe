using System.Globalization;
using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>The tables of a load test: one row a request, with its tail, errors and throughput side by side.</summary>
public static class LoadTables
{
    private static readonly Statistic[] Usual = [Statistic.Median, new(90), new(95), new(99)];
    private static readonly Statistic[] Spectrum = [new(75), new(90), new(95), new(99), new(99.9)];

    /// <summary>Whether the results are a load test's. Beside benchmarks, their allocations would have no column.</summary>
    public static bool Fit(Findings findings) =>
        findings.Tests.Any(IsRequest) && findings.Tests.All(test => test.Bytes is null);

    public static bool IsRequest(TestFinding test) =>
        (Stated(test.Result, Measure.ErrorRate) ?? Stated(test.Result, Measure.Throughput)) is not null;

    /// <summary>A figure that was judged, or that moved, has its change beside it.</summary>
    public static TextTable Requests(IEnumerable<TestFinding> requests)
    {
        var tests = requests.ToList();
        var judged = tests
            .SelectMany(test => test.Judged?.Measures ?? [])
            .Where(own => own.Judged && own.Measure.IsCallTime)
            .Select(own => Statistic.Parse(own.Measure.Name));
        var times = Usual.Union(judged.OfType<Statistic>()).OrderBy(statistic => statistic.Percentile).ToList();
        return new TextTable(
            ["Request", "Count", .. times.Select(Title), "Errors", "Throughput", "Verdict"],
            [.. tests.Select(test => new TextRow(Cells(test, times), test.Tone))]
        ).WithoutEmptyColumns();
    }

    /// <summary>Of all requests, the failed ones too. Empty where neither side gives a percentile.</summary>
    public static TextTable Percentiles(TestFinding test)
    {
        var sides = new[] { (Name: "Baseline", Result: test.Baseline), (Name: "This build", test.Result) };
        var rows = sides
            .Select(side => (side.Name, Cells: Array.ConvertAll(Spectrum, rank => Time(ValueOf(side.Result, rank)))))
            .Where(side => side.Cells.Any(cell => cell.Length > 0));
        return TextTable
            .Of(["Side", .. Spectrum.Select(Title)], rows.Select(side => (string[])[side.Name, .. side.Cells]))
            .WithoutEmptyColumns();
    }

    /// <param name="course">Of one request or of all.</param>
    /// <param name="tests">Those whose requests it counts, for naming the one that failed most.</param>
    public static TextTable Errors(LoadCourse course, IReadOnlyList<TestFinding> tests)
    {
        double requests = tests.Sum(test => Stated(test.Result, Measure.ErrorRate)?.Count ?? 0);
        double failed = course.Errors.Sum(error => error.Count);
        return TextTable
            .Of(
                ["Response code", "Failed", "Of the errors", "Of all requests", "Most in", "First message"],
                course.Errors.Select(error =>
                    new[]
                    {
                        error.Code.Length > 0 ? error.Code : "none",
                        Number(error.Count),
                        Percent(error.Count / failed),
                        requests > 0 ? Format(Unit.Share, error.Count / requests) : "",
                        tests.Count > 1 ? tests.MaxBy(test => CountOf(error, test))?.Name ?? "" : "",
                        error.Message,
                    }
                )
            )
            .WithoutEmptyColumns();
    }

    private static long CountOf(LoadError kind, TestFinding test) =>
        (test.Result?.Facts.Load?.Errors ?? [])
            .Where(error => error.Code == kind.Code && (kind.Code.Length > 0 || error.Message == kind.Message))
            .Sum(error => error.Count);

    private static string[] Cells(TestFinding test, List<Statistic> times)
    {
        var errors = Stated(test.Result, Measure.ErrorRate);
        var count = errors?.Count ?? test.Summary?.SampleSize ?? 0;
        var isNews = test.Judged is not null || test.Result is not { Valid: true };
        return
        [
            test.Name,
            // A summary that does not say how many there were stands for one.
            count > 1
            || errors is not null
                ? Number(count)
                : "",
            .. times.Select(time => Cell(test, time.Measure, ValueOf(test.Result, time))),
            Cell(test, Measure.ErrorRate, errors?.Value),
            Cell(test, Measure.Throughput, Stated(test.Result, Measure.Throughput)?.Value),
            isNews ? test.Label : "",
        ];
    }

    private static string Cell(TestFinding test, Measure measure, double? value)
    {
        if (value is not { } known)
            return "";
        var figure = Format(measure.Unit, known);
        return test.Find(measure) switch
        {
            null or { Baseline: null } or { Judged: false, Moved: false } => figure,
            // A share that doubles from almost nothing is best told by where it was.
            { Baseline: { } before } when measure.Unit == Unit.Share =>
                $"{figure} (was {Format(measure.Unit, before)})",
            var own => figure + Phrase(" (", Change(own.Change), ")"),
        };
    }

    /// <summary>Two digits are enough of a share, however small.</summary>
    private static string Format(Unit unit, double value) =>
        unit.Format(unit == Unit.Share ? double.Parse(Number(value, "G2"), CultureInfo.InvariantCulture) : value);

    private static string Title(Statistic statistic) =>
        statistic.NeedsSingleCalls
            ? statistic.ToString()
            : char.ToUpperInvariant(statistic.ToString()[0]) + statistic.ToString()[1..];

    private static double? ValueOf(TestResult? result, Statistic statistic) =>
        result is null ? null : statistic.Of(result);

    private static Figure? Stated(TestResult? result, Measure measure) => result?.Facts.Find(measure.Name);
}
