using System.Globalization;
using System.Text;

namespace PerfCI.Formats.Tests;

public sealed class LoadTests : IDisposable
{
    private const long Start = 1_700_000_000_000;

    private static readonly ReadOptions Lenient = new() { MaxErrorRate = _ => 1, ForExport = true };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Timeouts_count_in_the_percentiles()
    {
        var test = Files.Read(Rows(1000, row => row % 25 == 1 ? (30_000, false) : (100, true)), Lenient).Tests.Single();
        Assert.Equal((0.1, 0.1, 30), (test.Figure("median"), test.Figure("p95"), test.Figure("p99")));
        Assert.Equal(new(Measure.ErrorRate, 0.04) { Count = 1000 }, test.Facts.Find("error-rate"));
        Assert.Equal([new("504", "", 40)], test.Facts.Load.Errors);
    }

    [Fact]
    public void Ramps_count_in_no_figure_but_stay_in_the_course()
    {
        var rows = Rows(
            1000,
            row => row < 200 ? (900, row % 2 == 0) : (row < 900 ? 50 : 100, true),
            firstLabel: "login"
        );
        var options = new ReadOptions
        {
            RampUp = 20,
            RampDown = 10,
            ForExport = true,
        };
        var results = Files.Read(rows, options);
        Assert.Equal(["login Filtered", "page Passed 0.05"], results.Digest());
        Assert.Equal(
            (0.05, 0, 10),
            (
                results.Tests[1].Figure("p99"),
                results.Tests[1].Figure("error-rate"),
                results.Tests[1].Figure("throughput")
            )
        );
        Assert.Equal(
            (100, 1000, 100),
            (
                results.Load.Steps.Count,
                results.Load.Steps.Sum(step => step.Requests),
                results.Load.Steps.Sum(step => step.Errors)
            )
        );
        Assert.Empty(results.Load.Errors);

        scratch.Write("a.jtl", rows);
        var converted = Files.Written(stream =>
            JMeterCsvWriter.Write(stream, new(), sink => ResultFiles.Stream(Paths("a.jtl"), options, sink))
        );
        Assert.Equal(700, Files.Rows(converted).Length);
        Assert.Equal(converted, Files.Written(stream => JMeterCsvWriter.Write(stream, results.Tests, new())));
    }

    [Fact]
    public void Ramps_that_cannot_be_left_out_are_never_passed_over()
    {
        var options = new ReadOptions { RampUp = 60, MaxErrorRate = _ => 1 };
        Assert.Contains("nothing is left between its ramps", Files.Refusal(Rows(100, _ => (5, true)), options));
        Assert.Contains("no timestamps", Files.Refusal("elapsed,label\n5,a\n", options));
        scratch.Write("a.csv", Samples.Locust);
        var notes = new List<Note>();
        ResultFiles.Read(Paths("a.csv"), options with { Warn = notes.Add });
        Assert.True(Assert.Single(notes).QualifiesVerdict);
    }

    [Theory]
    [InlineData(30, 20)]
    [InlineData(3_600_000, 10)]
    public void Generators_that_run_together_add_up_and_later_runs_are_repeats(long later, double perSecond)
    {
        scratch.Write("1.jtl", Rows(1000, _ => (100, true)));
        scratch.Write("2.jtl", Rows(1000, _ => (100, true), Start + later));
        var test = ResultFiles.Read(Paths("*.jtl"), Lenient).Tests.Single();
        Assert.Equal(2000, test.Summary.SampleSize);
        Assert.Equal(perSecond, test.Figure("throughput").Value, 1);
    }

    [Theory]
    [InlineData("elapsed,label,success,SampleCount,ErrorCount\n12000,a,false,100,3\n3000,a,true,50,0\n")]
    [InlineData(
        """<testResults><sample t="12000" lb="a" s="false" sc="100" ec="3"/><sample t="3000" lb="a" sc="50" ec="0"/></testResults>"""
    )]
    public void A_row_of_the_Statistical_mode_is_many_requests(string file)
    {
        var test = Files.Read(file, Lenient).Tests.Single();
        Assert.Equal(
            (147, 0.12, 0.02, null),
            (test.Summary.SampleSize, test.Summary.Median, test.Figure("error-rate"), test.Figure("p95"))
        );
        Assert.StartsWith("120,\"a\"", Files.Rows(Files.Convert(file))[0].Split(',', 2)[1]);
    }

    [Fact]
    public void A_large_test_keeps_few_rows_yet_its_figures_and_files_have_all()
    {
        var random = new Random(1);
        var times = Enumerable
            .Range(0, 101_000)
            .Select(_ => Math.Round(Math.Exp(2 + (7 * random.NextDouble())), 4))
            .ToArray();
        var rows = Rows(times.Length, row => (times[row], true));
        var test = Files.Read(rows, Lenient).Tests.Single();

        var sorted = times.Select(time => time / 1e3).Order().ToArray();
        Assert.Equal(
            (1000, times.Length, sorted[0], sorted[^1]),
            (test.TestActivity.Count, test.Summary.SampleSize, test.Summary.Min, test.Summary.Max)
        );
        Assert.Equal(sorted.Average(), test.Summary.Mean.Value, 9);
        Assert.Equal(Core.Samples.Deviation(sorted), test.Summary.StandardDeviation.Value, 9);
        Assert.InRange(test.Facts.Calls.Counts.Length, 100, 3000);
        Assert.All(new[] { 50, 90, 99, 99.9 }, rank =>
            Assert.InRange(new Statistic(rank).Of(test).Value / new Statistic(rank).Of(sorted), 0.995, 1.005)
        );
        Assert.Equal(Files.Convert(rows), Files.Written(stream => JMeterCsvWriter.Write(stream, [test], new())));
    }

    [Fact]
    public void A_percentile_s_error_is_its_scatter_from_run_to_run()
    {
        var random = new Random(1);
        var runs = Enumerable
            .Range(0, 100)
            .Select(_ => Files.Read(Rows(500, _ => (-100 * Math.Log(1 - random.NextDouble()), true))).Tests[0])
            .Select(test => TestFigures.Of(test, new() { Statistic = new(95) })[0])
            .ToList();
        var scatter = Core.Samples.Deviation([.. runs.Select(run => run.Value)]) / runs.Average(run => run.Value);
        Assert.InRange(runs.Average(run => run.Error) / scatter, 0.8, 1.25);
    }

    [Fact]
    public void The_course_follows_a_slowdown()
    {
        var course = Files.Read(Rows(6000, row => ((row < 3000 ? 100 : 400) + (row % 50), true)), Lenient).Load;
        Assert.Equal((10, 100), (course.StepSeconds, course.Steps[0].Requests));
        Assert.InRange(course.Steps[0].Median.Value, 0.120, 0.130);
        Assert.InRange(course.Steps[^2].P95.Value, 0.425, 0.449);
    }

    [Fact]
    public void Results_of_two_load_tests_merge_by_their_requests()
    {
        foreach (var (folder, failing) in new[] { ("a", 10), ("b", 0) })
        {
            var results = Files.Read(Rows(100, row => row < failing ? (9000, false) : (100, true)), Lenient);
            OutputFiles.Write(scratch.PathOf(folder), new() { Results = Reports.Wording.Spelt(results) }, new());
        }

        var test = ResultFiles.Read(Paths("*/results.json"), Lenient).Tests.Single();
        Assert.Equal((190, 0.05, 9), (test.Summary.SampleSize, test.Figure("error-rate"), test.Figure("p99")));
    }

    [Fact]
    public void Endless_names_are_refused()
    {
        var rows = Enumerable.Range(0, Limits.Tests + 1).Select(id => $"5,/item/{id}\n");
        Assert.Contains("limit of 100,000 tests", Files.Refusal("elapsed,label\n" + string.Concat(rows)));
    }

    private IReadOnlyList<InputPath> Paths(string pattern) => InputPaths.Expand([scratch.PathOf(pattern)]);

    /// <summary>Ten requests a second.</summary>
    private static string Rows(
        int count,
        Func<int, (double Milliseconds, bool Passed)> request,
        long start = Start,
        string firstLabel = "page"
    )
    {
        var rows = new StringBuilder("timeStamp,elapsed,label,responseCode,success\n");
        for (var row = 0; row < count; row++)
        {
            var (time, passed) = request(row);
            rows.Append(
                CultureInfo.InvariantCulture,
                $"{start + (100L * row)},{time:0.0000},{(row == 0 ? firstLabel : "page")},"
            );
            rows.Append(passed ? "200,true\n" : "504,false\n");
        }

        return rows.ToString();
    }
}
