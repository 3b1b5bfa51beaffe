namespace PerfCI.Reports.Tests;

public class LoadReportTests
{
    [Fact]
    public void The_comment_has_one_row_a_request_with_the_worst_first()
    {
        var rows = MarkdownReport.Of(LoadSample.Outcome()).Split('\n').Where(line => line.StartsWith('|')).ToList();
        Assert.Equal("| Request | Count | Median | p90 | p95 | p99 | Errors | Throughput | Verdict |", rows[0]);
        Assert.StartsWith("| `POST /checkout` | 1,200 | 100 ms (", rows[2]);
        Assert.Contains("| 500 ms | 500 ms (+150%) | 500 ms | 5% (was 0.1%) | 10/s |", rows[2]);
        Assert.Equal(5, rows.Count);
    }

    [Fact]
    public void Requests_past_the_first_few_are_folded()
    {
        var comment = MarkdownReport.Of(LoadSample.Outcome(calmPages: 40)).Split("<details>");
        Assert.Contains("and 16 more tests below", comment[0]);
        Assert.DoesNotContain("page40", comment[0]);
        Assert.Contains("page40", comment[1]);
    }

    [Fact]
    public void A_line_breaks_where_no_request_began()
    {
        var course = LoadSample.Outcome().Results.Load;
        var median = LoadCharts.Of(course).Times.Strokes.Single(stroke => stroke.Style == "median curve");
        Assert.Equal(course.Steps.Count - 3, median.Path.Count('L'));
    }

    [Fact]
    public void A_run_without_time_or_errors_has_no_such_charts()
    {
        Assert.Null(LoadCharts.Of(new() { Errors = [new("503", "", 1)] }));
        var sums = LoadCharts.Of(
            new()
            {
                Seconds = 2,
                StepSeconds = 1,
                Steps = [new(5, 0), new(7, 0)],
            }
        );
        Assert.Equal((null, null, "Up to 7/s"), (sums.Times, sums.Errors, sums.Rate.Description));
    }
}
