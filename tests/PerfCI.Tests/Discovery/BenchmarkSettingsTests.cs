using Benchmarks;

namespace PerfCI.Tests;

public class BenchmarkSettingsTests
{
    [Fact]
    public void What_only_changes_BenchmarkDotNets_output_is_not_mentioned()
    {
        var found = Discovery.Find([typeof(OnlyOutput)]);

        Assert.Empty(found.Unhonoured);
        Assert.Empty(found.Warnings);
        Assert.Empty(Assert.Single(found.Tests).Info.Job.Assignments);
    }

    [Fact]
    public void One_set_up_serves_the_invocations_of_an_attribute_or_a_job()
    {
        Assert.Equal([1000, 1], Sample.Find(typeof(Counted)).Select(test => test.Job.CallsPerSetup));
        Assert.Equal([1000, 64], Sample.Find(typeof(CountedByJob)).Select(test => test.Job.CallsPerSetup));
    }

    [Fact]
    public void The_collectors_settings_go_to_the_runtime() =>
        Assert.Equal(
            ["DOTNET_gcConcurrent=0", "DOTNET_gcServer=1"],
            Assert.Single(Sample.Find(typeof(ServerCollector))).Job.Assignments
        );

    [Fact]
    public void A_cold_start_is_a_cold_test() =>
        Assert.True(Assert.Single(Sample.Find(typeof(ColdStarted))).Settings.Cold);

    [Fact]
    public void Benchmarks_for_other_systems_are_left_out_and_named()
    {
        Assert.Equal(["Here"], Sample.Names(typeof(Filtered)));
        Assert.Equal(
            ["Benchmarks.Filtered/InBrowser", "Benchmarks.Filtered/OnMainframe"],
            Discovery.Find([typeof(Filtered)]).LeftOut
        );
    }

    [Fact]
    public void A_config_class_gives_jobs_and_filters_and_the_plainest_job_keeps_the_name()
    {
        var found = Discovery.Find([typeof(Configured)]);

        Assert.Equal(["Run(Size=1)", "Run(Size=1,Job=Fast)"], Sample.Names(typeof(Configured)));
        Assert.Equal(["MODE=fast"], found.Tests[1].Info.Job.Assignments);
        Assert.Equal(["the runtime .NET Framework 4.8", "Affinity=1"], found.Unhonoured.Select(one => one.Setting));
    }

    [Fact]
    public void A_config_that_throws_costs_its_settings_and_not_its_tests()
    {
        var found = Discovery.Find([typeof(Misconfigured)]);

        Assert.Single(found.Tests);
        Assert.Contains("No licence.", Assert.Single(found.Unhonoured).Setting, StringComparison.Ordinal);
    }

    [Fact]
    public void What_Main_sets_is_named_without_running_it() =>
        Assert.Equal(["WithGcServer"], MainSettings.Of(typeof(Starter).GetMethod(nameof(Starter.Start))));

    [Fact]
    public void Only_overloads_that_read_alike_are_named_with_their_types() =>
        Assert.Equal(
            ["Parse(String text=12)", "Parse(ReadOnlySpan<Char> text=12)", "Parse(number=7)"],
            Sample.Names(typeof(Overloaded))
        );

    [Fact]
    public void Values_that_differ_in_every_listing_get_steady_names_and_are_found_again()
    {
        var earlier = Discovery.Find([typeof(Unsteady)]).ComputedValues;

        var listed = Discovery.Find([typeof(Unsteady)], new DiscoveryOptions { EarlierValues = earlier }).Tests;
        var again = Rediscovery.Find(typeof(Unsteady).Assembly, [.. listed.Select(test => ListedTest.Of(test.Info))]);

        Assert.Equal([$"{Guid.Empty}", "Guid", "Guid#2"], listed.Select(test => test.Info.Parameters[0].Value));
        Assert.Equal(listed.Select(test => test.Info.Name), again.Select(test => test.Info.Name));
        Assert.Equal(3, again.Select(test => test.Arguments[0].Get()).Distinct().Count());
        Assert.DoesNotContain(again, test => test.ValuesDiffer);
    }
}
