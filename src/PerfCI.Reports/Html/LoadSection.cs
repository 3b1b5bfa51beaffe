namespace PerfCI.Reports;

/// <summary>What _load.liquid shows: of all requests on the first page, and of one on its own.</summary>
public sealed class LoadSection
{
    // The table of all tests has the rest.
    private const int MostRequests = 100;

    private LoadSection(LoadCourse? course, IReadOnlyList<TestFinding> tests)
    {
        if (course is null)
            return;
        Charts = LoadCharts.Of(course);
        Errors = HtmlTable.Of("Errors by response code", LoadTables.Errors(course, tests), (cell, _, column) =>
            column == "Most in" ? cell with { Style = "name", Link = Link.ToTest(cell.Text) } : cell
        );
    }

    public HtmlTable? Requests { get; private init; }

    public string MoreRequests { get; private init; } = "";

    public HtmlTable? Percentiles { get; private init; }

    public LoadCharts? Charts { get; }

    public HtmlTable? Errors { get; }

    /// <summary>Null where the results are no load test's.</summary>
    public static LoadSection? Of(Findings findings)
    {
        if (findings.WorstFirst.Where(LoadTables.IsRequest).ToList() is not [_, ..] requests)
            return null;
        return new(findings.Outcome.Results.Load, requests)
        {
            Requests = HtmlTable.OfTests("Requests", LoadTables.Requests(requests.Take(MostRequests))),
            MoreRequests =
                requests.Count > MostRequests ? Units.Count(requests.Count - MostRequests, "more request") : "",
        };
    }

    /// <inheritdoc cref="Of(Findings)"/>
    public static LoadSection? Of(TestFinding test) =>
        LoadTables.IsRequest(test) || test.Result?.Facts.Load is not null
            ? new(test.Result?.Facts.Load, [test])
            {
                Percentiles = HtmlTable.Of("Percentiles", LoadTables.Percentiles(test)),
            }
            : null;
}
