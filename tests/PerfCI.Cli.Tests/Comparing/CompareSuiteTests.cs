namespace PerfCI.Cli.Tests.Comparing;

public sealed class CompareSuiteTests(ChangedSuite changed) : IClassFixture<ChangedSuite>
{
    [Theory]
    [InlineData("Work/Save <write>", "slower")]
    [InlineData("Work/Save <flush>", "same")]
    [InlineData("Work/Added", "new")]
    [InlineData("Work/Gone", "missing")]
    [InlineData("Work/Mended", "inconclusive")]
    public void Uncommitted_work_is_judged_against_the_merge_base(string test, string verdict) =>
        Assert.Equal(verdict, changed.Compared.Exits(1).Test(test).GetProperty("verdict").GetString());

    [Theory]
    [InlineData("Work/Save <write>", true)]
    [InlineData("Work/Added", true)]
    [InlineData("Work/Threads", false)]
    public void An_added_or_edited_test_is_marked(string test, bool marked) =>
        Assert.Equal(marked, changed.Compared.Test(test).GetProperty("testChanged").GetBoolean());

    [Fact]
    public void Allocations_are_compared_for_each_region()
    {
        Assert.Equal("more", changed.Compared.Test("Work/Save <buffer>").GetProperty("allocationVerdict").GetString());
        Assert.Equal("same", changed.Compared.Test("Work/Save <flush>").GetProperty("allocationVerdict").GetString());
    }

    [Fact]
    public void Threads_that_a_test_starts_keep_every_core() =>
        Assert.True(changed.Compared.Test("Work/Threads").GetProperty("valid").GetBoolean());

    [Fact]
    public void The_checkout_index_and_stash_are_untouched_and_nothing_temporary_stays()
    {
        Assert.Equal(changed.StateBefore, changed.StateAfter);
        Assert.Empty(Directory.GetFileSystemEntries(changed.Cache.PathOf("work")));
        Assert.Empty(Directory.GetDirectories(changed.Scratch.Folder, ".perfci-*", SearchOption.AllDirectories));
    }

    [Fact]
    public void The_output_folder_is_that_of_a_run_with_both_sides_in_results_json()
    {
        var outcome = PerfCI.Formats.ResultsJson.Read(changed.Scratch.PathOf("perfci-results/results.json"));
        var csv = changed.Scratch.Read("perfci-results/PerformanceTestResult.csv");

        Assert.All(["TestActivity.csv", "summary.md", "junit.xml", "report/index.html"], file =>
            Assert.NotEmpty(changed.Scratch.Read($"perfci-results/{file}"))
        );
        Assert.Equal(changed.Fork, outcome.Judgement.Baseline.LastCommit);
        Assert.Contains(outcome.BaselineTests, test => test.Name == "Work/Save <write>" && test.Summary.Median < 0.002);
        Assert.Equal(outcome.Results.Tests.Sum(test => test.Samples.Count), csv.Trim().Split('\n').Length - 1);
        Assert.Contains(
            "it adds up",
            outcome.Judgement.Tests.Single(test => test.Name == "Work/Mended").NotCompared.ToString()
        );
        Assert.False(Path.Exists(changed.Scratch.PathOf(".perfci")));
    }

    [Fact]
    public void A_second_call_reuses_the_base_and_applies_filters_and_budgets()
    {
        var again = changed
            .Compare("--filter", "*Added", "--max-time", "1us", "--out", changed.Cache.PathOf("out"))
            .Exits(1);

        Assert.Contains("using the cached build", again.Error);
        Assert.Equal(1, again.Json.GetProperty("tests").GetArrayLength());
        Assert.Contains("over the budget", again.Out);
    }

    [Fact]
    public void Two_prebuilt_assemblies_are_compared_without_git()
    {
        // The cache also holds the compiler's copies, which cannot run.
        var old = Directory
            .GetFiles(changed.Cache.PathOf("builds"), "Suite.dll", SearchOption.AllDirectories)
            .Where(file => File.Exists(Path.ChangeExtension(file, ".deps.json")))
            .MinBy(File.GetCreationTimeUtc);
        using var elsewhere = new Scratch();

        var compared = elsewhere.Perfci([
            "compare",
            changed.Scratch.PathOf("perf/bin/Release/net10.0/Suite.dll"),
            old,
            "--filter",
            "*Save",
            .. ChangedSuite.Quickly,
        ]);

        Assert.Equal("faster", compared.Exits(0).Test("Work/Save <write>").GetProperty("verdict").GetString());
    }
}
