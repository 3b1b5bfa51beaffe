using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>The tables of a build's tests. The first column is always the test's name.</summary>
public static class ResultTables
{
    /// <summary>Verdicts where there is a baseline, else statistics. A load test has its own columns.</summary>
    public static TextTable Main(Findings findings, IEnumerable<TestFinding> tests) =>
        LoadTables.Fit(findings) ? LoadTables.Requests(tests)
        : findings.Baseline is { Kind: not BaselineKind.None } ? Verdicts(tests)
        : Statistics(tests);

    public static TextTable Verdicts(IEnumerable<TestFinding> tests) =>
        Table(tests, ["Test", "Baseline", "Time", "Change", "Noise", "Vs previous", "Allocated", "Verdict"], test =>
            [
                test.Name,
                test.BaselineValue,
                test.Value,
                Change(test.Leading?.Change),
                Noise(test.Leading?.Noise),
                Change(test.Leading?.ChangeFromPrevious),
                Bytes(test.Bytes),
                test.Label,
            ]
        );

    public static TextTable Statistics(IEnumerable<TestFinding> tests) =>
        Table(tests, ["Test", "Samples", "Mean", "Std dev", "Min", "Median", "Max", "Allocated", "Result"], test =>
            [
                test.Name,
                test.Summary is { SampleSize: > 0 and var size } ? Number(size) : "",
                Time(test.Summary?.Mean),
                Deviation(test.Summary),
                Time(test.Summary?.Min),
                Time(test.Summary?.Median),
                Time(test.Summary?.Max),
                Bytes(test.Bytes),
                test.Matters || test.Verdict == Verdict.Filtered || test.Seconds is null ? test.Label : "",
            ]
        );

    /// <summary>The tests that failed or were incomplete, and why.</summary>
    public static TextTable Problems(Findings findings) =>
        Table(
            findings.Tests.Where(test => test.Broken || test.Result is { Valid: false }),
            ["Test", "Failed", "Incomplete", "Reason"],
            test =>
                [
                    test.Name,
                    test.Verdict == Verdict.Failed ? "yes" : "no",
                    test.Result is { Incomplete: true } ? "yes" : "no",
                    Join(
                        " ",
                        TestSentences.Reason(test),
                        test.Result?.Problems.Count is > 1 and var count ? $"(and {count - 1} more)" : ""
                    ),
                ]
        );

    /// <summary>
    /// For each reference test, and so for each parameter value, the ways to do its job, fastest first.
    /// </summary>
    public static IEnumerable<TextTable> Alternatives(Findings findings) =>
        from test in findings.Tests
        where test is { Result: { Valid: true, Reference: not null }, Seconds: not null }
        group test by test.Result?.Reference into ways
        where ways.Count() > 1
        let reference = ways.FirstOrDefault(way => way.Name == ways.Key)
        select new TextTable(
            ["Alternative", "Rank", "Time", "Ratio", "Allocated", "Against the reference"],
            [
                .. ways.OrderBy(way => way.Seconds)
                    .Select(
                        (way, index) =>
                            new TextRow([
                                way.Name,
                                Number(index + 1),
                                Time(way.Seconds),
                                Ratio(way.Seconds / reference?.Seconds),
                                Bytes(way.Bytes),
                                way == reference ? "the reference" : Speed(way.Seconds / reference?.Seconds),
                            ])
                    ),
            ]
        ).WithoutEmptyColumns();

    private static string Speed(double? ratio) =>
        ratio < 1 ? Phrase("", Ratio(1 / ratio), " as fast") : Phrase("", Ratio(ratio), " as long");

    private static TextTable Table(
        IEnumerable<TestFinding> tests,
        string[] header,
        Func<TestFinding, string[]> cells
    ) => new TextTable(header, [.. tests.Select(test => new TextRow(cells(test), test.Tone))]).WithoutEmptyColumns();
}
