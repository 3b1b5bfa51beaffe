namespace PerfCI.Cli.Tests.Pipeline;

public sealed class RunTests : IDisposable
{
    private static readonly string[] OutputFiles =
    [
        "PerformanceTestResult.csv",
        "TestActivity.csv",
        "results.json",
        "summary.md",
        "junit.xml",
        "report/index.html",
    ];

    private readonly Scratch scratch = new();

    [Fact]
    public void A_suite_is_measured_exported_and_stored_and_a_failed_check_exits_3()
    {
        scratch.WriteSuite(
            """
            using PerfCI;
            public class Sums : PerfTestCase
            {
                [PerfTest] public long Right() => Enumerable.Range(0, 1000).Sum(number => (long)number);
                [PerfTest] public void Wrong() => Verify.Equal(5, 2 + 2);
            }
            """
        );

        var run = scratch.Perfci("run", "--samples", "4", "--json").Exits(3);

        Assert.Equal(
            ("new", 4),
            (Verdict(run, "Sums/Right"), run.Test("Sums/Right").GetProperty("sampleSize").GetInt32())
        );
        Assert.Equal("failed", Verdict(run, "Sums/Wrong"));
        Assert.Matches("\"Sums/Wrong\",0,,,,false,", scratch.Read("perfci-results/PerformanceTestResult.csv"));
        Assert.All(OutputFiles, file => Assert.NotEmpty(scratch.Read($"perfci-results/{file}")));
        Assert.Equal(1, Builds());
    }

    [Fact]
    public void A_slower_branch_fails_and_stays_out_of_the_baseline()
    {
        Run(1, "--branch", "main").Exits(0);

        foreach (
            var attempt in Enumerable.Range(0, 3).Select(_ => Run(3, "--branch", "slow", "--base", "main").Exits(1))
        )
            Assert.Equal(("slower", "same"), (Verdict(attempt, "a"), Verdict(attempt, "b")));

        Assert.All(OutputFiles, file => Assert.NotEmpty(scratch.Read($"perfci-results/{file}")));
        Assert.Equal("same", Verdict(Run(1, "--branch", "main", "--no-record").Exits(0), "a"));
        Assert.Equal(4, Builds());
    }

    [Fact]
    public void A_history_that_cannot_be_used_is_no_pass_and_the_results_still_arrive()
    {
        scratch.Write("notes.db", "These are somebody's notes.");

        var run = Run(1, "--db", "notes.db").Exits(2);

        Assert.Equal("fail", run.Json.GetProperty("verdict").GetString());
        Assert.Single(run.Error.Split('\n'), line => line.Contains("notes.db", StringComparison.Ordinal));
        Assert.All(OutputFiles, file => Assert.NotEmpty(scratch.Read($"perfci-results/{file}")));
        Assert.Equal("These are somebody's notes.", scratch.Read("notes.db"));
    }

    [Fact]
    public void Shards_merge_into_one_build_and_a_lost_one_is_noticed()
    {
        foreach (var part in "12")
            scratch
                .Perfci(
                    "run",
                    "--command",
                    "echo a",
                    "--command",
                    "echo b",
                    "--samples",
                    "1",
                    "--warmups",
                    "0",
                    "--shard",
                    $"{part}/2",
                    "--build",
                    "7",
                    "--out",
                    $"shard{part}",
                    "--no-record"
                )
                .Exits(0);

        Assert.Contains("2/2", scratch.Perfci("run", "--results", "shard1").Exits(2).Error.Replace(" of ", "/"));
        Assert.Equal(
            2,
            scratch
                .Perfci("run", "--results", "shard*/results.json", "--json")
                .Exits(0)
                .Json.GetProperty("tests")
                .GetArrayLength()
        );
        Assert.Equal(1, Builds());
    }

    [Theory]
    [InlineData("--out taken", "The output folder taken cannot be written: it is a file.")]
    [InlineData("--out taken/below", "The output folder taken/below cannot be written")]
    [InlineData("--threshold much", "--threshold: \"much\" is not a percentage")]
    [InlineData("--unit years", "--unit: \"years\" is not one of ms, us, ns.")]
    [InlineData("--baseline absent.json", "absent.json")]
    [InlineData("--results taken", "--command does not go with --results")]
    [InlineData("perf", "perf is a target, which does not go with --command")]
    public void Wrong_usage_is_refused_before_anything_is_measured(string flags, string message)
    {
        scratch.Write("taken", "");

        var run = scratch.Perfci(["run", "--command", "echo > measured", .. flags.Split(' ')]).Exits(2);

        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
        Assert.False(File.Exists(scratch.PathOf("measured")));
    }

    public void Dispose() => scratch.Dispose();

    private Finished Run(double seconds, params string[] flags)
    {
        var rows = Enumerable
            .Range(0, 8)
            .Select(sample => FormattableString.Invariant($"a,{seconds + (sample / 1e3)}\nb,{1 + (sample / 1e3)}\n"));
        scratch.Write("samples.csv", "Name,MeasuredTime\n" + string.Concat(rows));
        return scratch.Perfci(["run", "--json", .. flags, "--results", "samples.csv"]);
    }

    private int Builds() => scratch.Perfci("history", "--json").Exits(0).Json.GetProperty("builds").GetArrayLength();

    private static string Verdict(Finished run, string test) => run.Test(test).GetProperty("verdict").GetString();
}
