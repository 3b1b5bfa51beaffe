using static PerfCI.Runner.Tests.SampleSuite;

namespace PerfCI.Runner.Tests;

// Other work only adds time, and to few of the short calls. Bytes and counts are exact.
public class MeasureTests
{
    [Fact]
    public async Task Percentiles_are_of_single_calls_however_the_test_is_timed()
    {
        var results = await RunAsync(
            "RareCalls/Stalls*",
            Brief with
            {
                Settings = Brief.Settings with { Samples = 8 },
            }
        );

        Assert.Equal(3, results.Count);
        Assert.All(results.Values, result =>
        {
            Assert.InRange(new Statistic(75).Of(result).Value, 1e-6, 30e-6);
            Assert.InRange(new Statistic(99).Of(result).Value, 0.99e-3, 1);
            Assert.InRange(Statistic.Mean.Of(result).Value, 30e-6, 1);
        });
    }

    [Fact]
    public async Task A_call_too_short_to_time_alone_has_no_percentile()
    {
        var result = (await RunAsync("RareCalls/TooQuick"))["RareCalls/TooQuick"];

        Assert.True(result.Facts.SamplesAreBatches);
        Assert.Null(new Statistic(99).Of(result));
    }

    [Fact]
    public async Task Bytes_are_all_that_the_calls_allocated_over_their_number()
    {
        var twenty = Brief with { Settings = Brief.Settings with { Samples = 20 } };

        var result = (await RunAsync("RareCalls/Allocates", twenty))["RareCalls/Allocates"];

        Assert.Equal(3000, result.Facts.Find("allocated").Value);
        Assert.Equal(3000, result.Summary.AllocatedBytes);

        // A result of the first release states no total, and keeps the median that it had.
        Assert.Equal(0, result.WithFacts(TestFacts.None).Summary.AllocatedBytes);
    }

    [Fact]
    public async Task Processor_time_is_that_of_all_threads_and_leaves_out_waiting()
    {
        var results = await RunAsync("Processor/*", Brief with { Settings = Brief.Settings with { Samples = 20 } });

        Assert.InRange(results["Processor/Sleeps"].Facts.Find("cpu").Value, 0, 0.010);
        Assert.InRange(results["Processor/HandsOver"].Facts.Find("cpu").Value, 0.018, 1);
    }

    [Fact]
    public async Task Counts_are_for_each_call_or_turn_wherever_they_are_made()
    {
        var results = await RunAsync("Counts/*");

        Assert.Equal("queries=3 retries=0", CountsOf(results["Counts/InTightLoop"]));
        Assert.Equal(0, results["Counts/InTightLoop"].Summary.AllocatedBytes);
        Assert.Equal("queries=100", CountsOf(results["Counts/OnOtherThreads"]));
        Assert.Equal("queries=2 connections=1", CountsOf(results["Counts/InLoops <read>"]));
        Assert.Equal("queries=5", CountsOf(results["Counts/InLoops <write>"]));
        Assert.Equal("queries=7", CountsOf(results["Counts/InTeardown"]));
        HasProblem(results["Counts/Reserved"], TestStatus.Invalid, "one of PerfCI's own measures");
        HasProblem(results["Counts/NotANumber"], TestStatus.Invalid, "was given NaN");
        HasProblem(results["Counts/EverNew"], TestStatus.Invalid, "more than 100 counts");
    }

    private static string CountsOf(TestResult result) =>
        string.Join(
            ' ',
            result
                .Facts.Figures.Where(figure => figure.Measure.Unit == Unit.Count)
                .Select(figure => $"{figure.Measure.Name}={figure.Value}")
        );
}
