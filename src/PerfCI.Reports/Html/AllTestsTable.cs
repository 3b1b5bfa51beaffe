using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>The table of all tests. Jenkins allows no script to sort it, so each order is a page of its own.</summary>
public sealed class AllTestsTable
{
    private const string Trend = "Trend";
    private const string Result = "Verdict";

    private static readonly Order[] Orders =
    [
        new("by-name.html", "Test", "by name", rows => rows.OrderBy(row => row.Test.Name, StringComparer.Ordinal)),
        new("by-change.html", "Change", "by change", rows => rows.OrderByDescending(row => row.Test.Judged?.Change)),
        new("by-noise.html", "Noise", "noisiest first", rows => rows.OrderByDescending(row => row.Test.Leading?.Noise)),
        new("by-time.html", "Median", "slowest first", rows => rows.OrderByDescending(row => row.Test.Summary?.Median)),
        new("by-allocation.html", "Allocated", "by bytes allocated", rows =>
            rows.OrderByDescending(row => row.Test.Bytes)
        ),
    ];

    private readonly IReadOnlyList<Cell> header = [];
    private readonly List<Row> rows = [];

    public AllTestsTable(Findings findings, BuildHistory history)
    {
        var tests = findings.WorstFirst.Select(test => (Test: test, Trend: history.Of(test))).ToList();
        var charts = tests.ConvertAll(entry => SmallCharts.Trend(entry.Trend, entry.Test.Verdict));
        var text = new TextTable(
            [
                "Test",
                Result,
                "Change",
                "Noise",
                "Vs previous",
                Trend,
                "Median",
                "Mean",
                "Std dev",
                "Min",
                "Max",
                "Samples",
                "Allocated",
            ],
            [.. tests.Select((entry, index) => new TextRow(Cells(entry.Test, entry.Trend, charts[index])))]
        ).WithoutEmptyColumns();
        var table = HtmlTable.Of("All tests", text, (cell, row, column) => column switch
            {
                "Test" => cell with { Style = "name", Link = Link.ToTest(cell.Text) },
                Result => new($"{Badge.Of(tests[row].Test).Sign} {cell.Text}", $"verdict {Word(tests[row].Test.Tone)}"),
                Trend => new("", "trend") { Chart = charts[row] },
                _ => cell,
            });
        if (table is null)
            return;

        header = table.Header;
        rows.AddRange(
            tests.Zip(table.Rows, (entry, row) =>
                new Row(entry.Test, row with { Style = entry.Test.Verdict is { } verdict ? $"is-{Word(verdict)}" : "" })
            )
        );
    }

    public HtmlTable? WorstFirst => Sorted(rows, Result);

    public IEnumerable<(string File, string Title, HtmlTable? Table)> OtherOrders() =>
        Orders.Select(order => (order.File, $"All tests, {order.Words}", Sorted(order.Sort(rows), order.Column)));

    private static string[] Cells(TestFinding test, Trend? trend, Chart? chart) =>
        [
            test.Name,
            test.Label,
            Change(test.Judged?.Change),
            Noise(test.Leading?.Noise),
            Change(test.Leading?.ChangeFromPrevious ?? trend?.ChangeAt(trend.Builds.Count - 1)),
            chart?.Description ?? "",
            Time(test.Summary?.Median),
            Time(test.Summary?.Mean),
            Deviation(test.Summary),
            Time(test.Summary?.Min),
            Time(test.Summary?.Max),
            test.Summary is { SampleSize: > 0 and var size } ? Number(size) : "",
            Bytes(test.Bytes),
        ];

    private static Link? LinkOf(string column) =>
        (column == Result ? $"{ReportPaths.Index}#all" : Array.Find(Orders, order => order.Column == column)?.File)
            is { } page
            ? new(page, IsPage: true)
            : null;

    private HtmlTable? Sorted(IEnumerable<Row> sorted, string column) =>
        rows.Count == 0
            ? null
            : new(
                "All tests",
                [
                    .. header.Select(cell =>
                        cell.Text == column
                            ? cell with
                            {
                                Style = $"{cell.Style} sorted",
                            }
                            : cell with
                            {
                                Link = LinkOf(cell.Text),
                            }
                    ),
                ],
                [.. sorted.Select(row => row.Html)]
            );

    private sealed record Row(TestFinding Test, HtmlRow Html);

    private sealed record Order(
        string File,
        string Column,
        string Words,
        Func<IEnumerable<Row>, IEnumerable<Row>> Sort
    );
}
