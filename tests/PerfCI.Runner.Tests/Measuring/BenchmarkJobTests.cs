using static PerfCI.Runner.Tests.SampleSuite;

namespace PerfCI.Runner.Tests;

public class BenchmarkJobTests
{
    [Fact]
    public async Task One_set_up_serves_its_invocations_and_the_figures_are_per_call()
    {
        var result = (await RunAsync("Draining/*"))["Draining/TakeOne"];

        Passed(result);
        Assert.Equal(24, result.Summary.AllocatedBytes);
    }

    [Fact]
    public async Task Each_job_gets_a_process_with_its_settings_whatever_the_isolation()
    {
        var results = await RunAsync(
            "Jobs*",
            new()
            {
                Settings = new() { Warmups = 0, Samples = 1 },
                Isolation = Isolation.None,
            }
        );

        Assert.Equal(["Jobs/Batch", "Jobs/Plain", "Jobs/Fresh(key=Guid)", "JobsWithVariable/Reads"], results.Keys);
        Assert.All(results.Values, Passed);
    }

    [Fact]
    public async Task What_is_not_honoured_is_said_once() =>
        Assert.Contains(
            "Affinity=1 (PerfCI.Runner.Tests.Samples.JobsWithVariable)",
            Assert.Single((await SelectAsync("*")).Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_warning_names_the_setting_that_callers_have()
    {
        var experiment = new Experiment
        {
            Settings = new() { Warmups = 0, MaxSamples = 1 },
        };

        var result = (await RunAsync("Jobs/Plain", experiment))["Jobs/Plain"];

        Assert.Contains(result.Warnings, text =>
            text.Contains("ExperimentSettings.MaxSamples", StringComparison.Ordinal)
        );
    }
}
