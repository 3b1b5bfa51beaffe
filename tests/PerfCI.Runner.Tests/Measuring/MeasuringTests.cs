using System.Globalization;
using static PerfCI.Runner.Tests.SampleSuite;

namespace PerfCI.Runner.Tests;

// A sleep lasts at least as long as asked and allocations are exact, so these hold however busy the machine is.
public class MeasuringTests
{
    [Fact]
    public async Task Regions_are_results_of_their_own_and_bad_boundaries_are_invalid()
    {
        var results = await RunAsync("Boundaries/*");

        foreach (
            var (region, least, most, bytes) in new[]
            {
                ("Labelled <thrice>", 0.0059, double.MaxValue, 3 * 1024),
                ("Labelled <once>", 0.0019, double.MaxValue, 0),
                ("Loops <quick>", 0, Math.BitDecrement(1e-4), 32),
                ("Loops <slow>", 0.0009, double.MaxValue, 0),
            }
        )
        {
            var summary = results[$"Boundaries/{region}"].Summary;
            Assert.Equal((region, 3, bytes), (region, summary.SampleSize, summary.AllocatedBytes.Value));
            Assert.InRange(summary.Min.Value, least, most);
        }

        Assert.DoesNotContain("Boundaries/Labelled", results.Keys);
        foreach (
            var (test, reason) in new[]
            {
                ("Nested", "cannot be nested"),
                ("NestedLoops", "loops are nested"),
                ("NeverStopped", "has no StopMeasuring"),
                ("NeverStarted", "has no StartMeasuring"),
                ("Mismatched", "does not match"),
                ("LeftEarly", "left early"),
                ("Mixed", "cannot be mixed"),
            }
        )
        {
            HasProblem(results[$"Boundaries/{test}"], TestStatus.Invalid, reason);
        }
    }

    [Fact]
    public async Task A_quick_method_runs_in_a_tight_loop_and_tasks_are_awaited()
    {
        var results = await RunAsync("Whole/*", Brief with { Isolation = Isolation.Test });

        var quick = results["Whole/Quick"];
        Assert.True(int.Parse(quick.Log[0], CultureInfo.InvariantCulture) > 100 * quick.TestActivity.Count);
        Assert.True(quick.TestActivity.Count(row => row.Objective == Objective.Warmup) >= 5);
        Assert.Equal(0, quick.Summary.AllocatedBytes);
        Assert.Equal(1024, results["Whole/Allocates"].Summary.AllocatedBytes);
        Assert.Equal(0, results["Whole/Completed"].Summary.AllocatedBytes);
        Assert.InRange(results["Whole/AllocatesElsewhere"].Summary.AllocatedBytes.Value, 100_024, 102_000);
        Assert.True(results["Whole/Waits"].Summary.Min > 0.010);
        Assert.True(results["Whole/Streams"].Summary.Min > 0.010);
        Assert.InRange(results["Whole/Lazy"].Summary.AllocatedBytes.Value, 10_240, 11_000);
    }

    [Theory]
    [InlineData("Pages/Allocates", 1)]
    [InlineData("Pages/Computes", 0)]
    public async Task The_warm_up_uses_up_fresh_pages_for_a_test_that_allocates(string name, int collections)
    {
        // The heap's budget would otherwise follow the processor's cache. This is 32 MB.
        var suite = (await SelectAsync(name)).WithVariable("DOTNET_GCgen0size", "2000000");

        var result = Assert.Single(await Brief.RunAsync(suite));

        Assert.Equal(collections, result.Facts.Find("collections").Value);
    }

    [Fact]
    public async Task Set_up_surrounds_every_call_and_is_not_measured()
    {
        var result = (await RunAsync("WithSetup/NeedsIt"))["WithSetup/NeedsIt"];

        Passed(result);
        Assert.Equal(0, result.Summary.AllocatedBytes);
    }

    [Fact]
    public async Task A_teardown_that_the_method_adds_is_never_skipped() =>
        Passed((await RunAsync("WithTeardown/EachCall"))["WithTeardown/EachCall"]);

    [Theory]
    [InlineData("WithSetup/TooFast")]
    [InlineData("Boundaries/TooFast")]
    public async Task What_cannot_be_looped_and_is_too_fast_is_invalid(string test)
    {
        var result = (await RunAsync(test, new() { Settings = new() { Warmups = 100 } }))[test];

        HasProblem(result, TestStatus.Invalid, "KeepMeasuring");
        Assert.True(result is { Incomplete: true, Failed: false, Samples: [] });
    }

    [Fact]
    public async Task Every_cold_sample_is_a_first_call()
    {
        var result = (await RunAsync("FirstCall/Reads", Experiment.Cold(samples: 3)))["FirstCall/Reads"];

        Assert.Equal([0, 1, 2], result.TestActivity.Select(row => row.Launch));
        Assert.All(result.TestActivity, row =>
            Assert.True(row is { Objective: Objective.Sample, AllocatedBytes: > 1_000_000 })
        );
    }

    [Fact]
    public async Task Launches_share_the_samples_and_each_warms_up()
    {
        var result = (
            await RunAsync("FirstCall/Reads", new() { Settings = Brief.Settings with { Samples = 5, Launches = 2 } })
        )["FirstCall/Reads"];

        Assert.Equal([0, 0, 0, 1, 1], result.Samples.Select(row => row.Launch));
        Assert.Equal(
            [0, 1],
            result.TestActivity.Where(row => row.Objective == Objective.Warmup).Select(row => row.Launch).Distinct()
        );
        Assert.Equal(0, result.Summary.AllocatedBytes);
    }

    [Theory]
    [InlineData(Isolation.Test, 3)]
    [InlineData(Isolation.Class, 2)]
    [InlineData(Isolation.None, 1)]
    public async Task Isolation_chooses_the_processes_and_a_shared_fixture_joins_them(
        Isolation isolation,
        int processes
    )
    {
        var results = await RunAsync(
            "Processes*",
            new()
            {
                Settings = new() { Warmups = 0, Samples = 1 },
                Isolation = isolation,
            }
        );

        var ids = results.ToDictionary(
            result => result.Key,
            result => result.Value.Log.First(line => line.All(char.IsAsciiDigit))
        );
        Assert.Equal(processes, ids.Values.Distinct().Count());
        Assert.Equal(ids["ProcessesSharingA/First"], ids["ProcessesSharingB/Second"]);
    }

    [Fact]
    public async Task A_setting_out_of_range_is_refused() =>
        Assert.Contains(
            "0.05 is 5%",
            (
                await Assert.ThrowsAsync<PerfCIException>(() => RunAsync("Whole/Quick", Experiment.UntilMargin(5)))
            ).Message,
            StringComparison.Ordinal
        );
}
