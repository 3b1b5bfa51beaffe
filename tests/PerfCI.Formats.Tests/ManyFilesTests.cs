namespace PerfCI.Formats.Tests;

public sealed class ManyFilesTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("runs", "a b c")]
    [InlineData("runs/*.csv", "a")]
    [InlineData("runs/**/*.csv", "a b c")]
    [InlineData("runs/*/?.csv", "b")]
    [InlineData("runs/*", "a b c")]
    [InlineData("runs/d??p", "b c")]
    [InlineData("*/.hidden/*.csv", "d")]
    [InlineData("runs/a.csv runs runs/*.csv", "a b c")]
    public void Folders_and_globs_give_each_file_once(string arguments, string names)
    {
        foreach (var file in new[] { "a", "deep/b", "deep/er/c", ".hidden/d" })
            scratch.Write($"runs/{file}.csv", $"Name,MeasuredTime\n{file[^1]},1\n");
        var tests = Read(arguments.Split(' ')).Tests;
        Assert.Equal(
            names.Split(' ').Select(name => (name, 1)),
            tests.Select(test => (test.Name, test.Summary.SampleSize))
        );
    }

    [Fact]
    public void Other_and_empty_files_are_skipped_in_a_folder_but_refused_by_name()
    {
        scratch.Write("runs/a.csv", "Name,MeasuredTime\na,1\n");
        scratch.Write("runs/notes.txt", "Some notes.");
        scratch.Write("runs/none.xml", "<testsuite/>");
        Assert.Equal(["a Passed 1"], Read("runs").Digest());
        Assert.Collection(
            warnings,
            first => Assert.Contains("none.xml", first),
            second => Assert.Contains("notes.txt", second)
        );
        Assert.Contains("the format is not known", Refusal("runs/a.csv", "runs/notes.txt"));
        Assert.Contains("nothing to use", Refusal("runs/a.csv", "runs/none.xml"));
        Assert.Contains("no file matches", Refusal("runs/*.json"));

        scratch.Write("runs/cut.json", "{ \"benchmarks\": [");
        Assert.Contains("cut.json, line 1", Refusal("runs"));
    }

    [Fact]
    public void One_test_in_several_files_pools_its_samples_and_its_failures()
    {
        scratch.Write("1.csv", "Name,MeasuredTime,Passed\na,1,1\nb,1,1\n");
        scratch.Write("2.csv", "Name,MeasuredTime,Passed\na,3,1\nb,1,0\n");
        Assert.Equal(["a Passed 2", "b Failed 1"], Read("*.csv").Digest());
    }

    [Fact]
    public void Two_reports_of_one_run_count_once()
    {
        scratch.Write("brief.json", Samples.BenchmarkDotNet);
        scratch.Write("full.json", Samples.BenchmarkDotNet);
        Assert.Equal([3, 2, 20, 0], Read("*.json").Tests.Select(test => test.Summary.SampleSize));
    }

    [Theory]
    [InlineData("out")]
    [InlineData("out/*")]
    [InlineData("out/*.csv")]
    public void An_output_folder_counts_each_test_once(string argument)
    {
        WriteShard("out", null, "a");
        scratch.Write("out/summary.md", "| Name | Median |\n|---|---|\n| a | 9 |\n");
        scratch.Write("out/report/profile.json", "[");
        Assert.Equal(
            (1, 0.0015),
            Read(argument).Tests.Select(test => (test.Summary.SampleSize, test.Summary.Median)).Single()
        );
        Assert.Empty(warnings);
    }

    [Fact]
    public void Other_results_below_an_output_folder_are_read()
    {
        WriteShard("out", null, "a");
        scratch.Write("out/load/run.csv", "elapsed,label\n5,b\n");
        Assert.Equal(["b Passed 0.005", "a Passed 0.0015"], Read("out").Digest());
    }

    [Fact]
    public void Shards_make_one_build_and_a_lost_one_is_noticed()
    {
        WriteShard("shards/3", new(3, 3), "c");
        WriteShard("shards/1", new(1, 3), "a");
        var partial = Read("shards");
        Assert.StartsWith("The results of shard 2/3 are missing", Assert.Single(warnings));
        Assert.Equal(
            warnings[0],
            new Outcome
            {
                Results = partial,
                Judgement = new()
                {
                    Baseline = new() { Kind = BaselineKind.None, Name = "" },
                    Tests = [],
                },
            }.Error
        );

        WriteShard("shards/2-again", new(2, 3), "b", minute: 9);
        WriteShard("shards/2-lost", new(2, 3), "b", failed: true);
        var whole = Read("shards/**/results.json");
        Assert.Equal(["a Passed 0.0015", "b Passed 0.0015", "c Passed 0.0015"], whole.Digest());
        Assert.Equal((null, null), (whole.Gap, whole.Shard));
        Assert.Equal(["d"], whole.Deselected);
    }

    [Fact]
    public void Each_test_keeps_the_machine_of_its_shard()
    {
        WriteShard("shards/1", new(1, 3), "a", cpu: "EPYC");
        WriteShard("shards/2", new(2, 3), "b", cpu: "Xeon");
        WriteShard("shards/3", new(3, 3), "c");
        OutputFiles.Write(scratch.PathOf("merged"), new() { Results = Read("shards") }, new());

        var whole = Read("merged");
        Assert.Equal("EPYC", whole.Build.CpuModel);
        Assert.Equal([null, "Xeon", null], whole.Tests.Select(test => test.Facts.Machine?.CpuModel));
    }

    [Fact]
    public void Shards_of_different_builds_are_refused()
    {
        WriteShard("a", new(1, 2), "a");
        WriteShard("b", new(2, 3), "b");
        WriteShard("c", new(2, 2), "b", commit: "other");
        Assert.Contains("split into 2 shards, and some of one split into 3", Refusal("a", "b"));
        Assert.Contains("different commits", Refusal("a", "c"));
    }

    private ResultSet Read(params string[] arguments) =>
        ResultFiles.Read(InputPaths.Expand(arguments.Select(scratch.PathOf)), new() { Warn = Files.Into(warnings) });

    private string Refusal(params string[] arguments) => Files.RefusalOf(() => Read(arguments));

    private void WriteShard(
        string folder,
        Shard shard,
        string test,
        int minute = 0,
        bool failed = false,
        string commit = "same",
        string cpu = null
    )
    {
        var results = Files.Read($"Name,MeasuredTime,Failed\n{test},0.0015,{failed}\n") with
        {
            Shard = shard,
            Deselected = [.. "abcd".Select(name => $"{name}").Except([test])],
            Build = new()
            {
                Id = "1",
                Testbed = "ci",
                Commit = commit,
                CpuModel = cpu,
                Time = DateTimeOffset.UnixEpoch.AddMinutes(minute),
            },
        };
        OutputFiles.Write(scratch.PathOf(folder), new() { Results = Reports.Wording.Spelt(results) }, new());
    }
}
