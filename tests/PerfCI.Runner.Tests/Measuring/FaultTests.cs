using System.Globalization;
using static PerfCI.Runner.Tests.SampleSuite;

namespace PerfCI.Runner.Tests;

public class FaultTests
{
    private static readonly Experiment Once = Brief with
    {
        Settings = new() { Warmups = 0, Samples = 1 },
        Isolation = Isolation.None,
    };

    [Fact]
    public async Task A_test_that_ends_its_process_fails_alone_even_in_a_shared_one()
    {
        var results = await RunAsync("Faults/*", Once);

        HasProblem(results["Faults/Throws"], TestStatus.Failed, "out of paper");
        HasProblem(results["Faults/Hangs"], TestStatus.Failed, "timed out");
        HasProblem(results["Faults/Overflows"], TestStatus.Failed, "stack overflow");
        HasProblem(results["Faults/Exits"], TestStatus.Failed, "exited with code 0");
        HasProblem(results["Faults/FailsFast"], TestStatus.Failed, "no way on");
        HasProblem(results["Faults/ThrowsOnAnotherThread"], TestStatus.Failed, "from afar");
        HasProblem(results["Faults/IsKilled"], TestStatus.Failed, "process");
        HasProblem(results["Faults/ExhaustsMemory"], TestStatus.Failed, "emory");
        Passed(results["Faults/Survives"]);
        Assert.Contains(
            "Faults.Overflows",
            results["Faults/Overflows"].Problems[0].Diagnostics,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "PerfCI.Internal",
            results["Faults/FailsFast"].Problems[0].Diagnostics,
            StringComparison.Ordinal
        );
        Assert.Equal(["giving up"], results["Faults/FailsFast"].Log);
        Assert.All(results.Values.Where(result => result.Failed), result =>
            Assert.True(
                result.TestActivity
                    is [.., { Objective: Objective.Sample, Failed: true, Incomplete: true, MeasuredTime: null }]
            )
        );
    }

    [Fact]
    public async Task A_test_that_makes_a_nuisance_of_itself_disturbs_nobody()
    {
        var results = await RunAsync("Nuisances/*", Once);

        Assert.Equal(6, results.Count);
        Assert.All(results.Values, Passed);
        Assert.InRange(results["Nuisances/Floods"].Log.Sum(line => line.Length), 100, 100_000);
        await Leftovers.AssertGoneAsync(
            int.Parse(results["Nuisances/LeavesChild"].Log[0], CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public async Task A_crash_between_two_classes_is_laid_on_the_one_that_caused_it()
    {
        var results = await RunAsync("Crash*", Once);

        HasProblem(results["CrashA/InTeardown"], TestStatus.Failed, "code 4");
        Passed(results["CrashB/Innocent"]);
        HasProblem(results["CrashC/InSetup"], TestStatus.Failed, "code 5");
    }

    [Fact]
    public async Task Each_level_of_check_has_its_reach()
    {
        var results = await RunAsync(
            "Levels/*",
            new()
            {
                Settings = new() { Warmups = 0, Samples = 5 },
            }
        );

        Assert.Equal(["Levels/Assumes", "Levels/FailsInThirdCall", "Levels/Fatal"], results.Keys);
        Assert.Equal(TestStatus.Filtered, results["Levels/Assumes"].Status);
        Assert.DoesNotContain(results["Levels/Assumes"].TestActivity, row => row.Objective == Objective.Sample);
        Assert.True(results["Levels/FailsInThirdCall"] is { Failed: true, Incomplete: false, Samples.Count: 1 });
        Assert.True(results["Levels/Fatal"] is { Failed: true, Incomplete: true });
    }
}
