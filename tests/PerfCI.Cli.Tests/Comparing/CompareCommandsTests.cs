namespace PerfCI.Cli.Tests.Comparing;

/// <summary>
/// Commands need no build, so they also stand in for suites wherever only git or the verdict matters.
/// </summary>
public sealed class CompareCommandsTests : IDisposable
{
    private const string Job = "sh job.sh";

    private readonly Scratch scratch = new();
    private readonly Scratch cache = new();

    public CompareCommandsTests()
    {
        scratch.Variables["PERFCI_CACHE"] = cache.Folder;
        scratch.Write(".gitignore", "perfci-results/\n");
        scratch.Write("job.sh", "sleep 0.01");
        scratch.Commit();
    }

    [Fact]
    public void Of_two_commands_the_first_is_the_base()
    {
        var compared = scratch
            .Perfci(["compare", "--command", "sleep 0.01", "--command", "sleep 0.1", .. ChangedSuite.Quickly])
            .Exits(1);

        Assert.Equal("slower", compared.Test("sleep 0.1").GetProperty("verdict").GetString());
    }

    [Fact]
    public void A_command_that_fails_is_a_failed_test() =>
        Assert.Equal(
            "failed",
            scratch
                .Perfci("compare", "--command", Job, "--command", "exit 4", "--json")
                .Exits(3)
                .Test("exit 4")
                .GetProperty("verdict")
                .GetString()
        );

    [Fact]
    public void A_committed_acceptance_excuses_its_own_change_and_no_later_one()
    {
        scratch.Write("job.sh", "sleep 0.05");
        PerfCI.Analysis.CommittedAcceptance accepted = new()
        {
            Test = Job,
            Reason = "It checks more now",
            Time = DateTimeOffset.UnixEpoch,
            Slower = 20,
        };
        AcceptanceFile.Write(scratch.PathOf($"{CommittedAcceptances.FolderName}/job.json"), accepted);
        Assert.Contains(
            "It checks more now",
            scratch.Perfci(["compare", "main", "--command", Job, .. ChangedSuite.Quickly]).Exits(0).Out
        );

        scratch.Write("job.sh", "sleep 0.01");
        scratch.Commit();
        scratch.Write("job.sh", "sleep 0.1");
        scratch.Perfci(["compare", "main", "--command", Job, .. ChangedSuite.Quickly]).Exits(1);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void No_checkout_outlives_a_signal_and_the_next_run(string signal)
    {
        using var comparing = scratch.Start(
            Scratch.Tool,
            "compare",
            "main",
            "--command",
            $"touch '{cache.PathOf("started")}'; sleep 600"
        );
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                {
                    Thread.Sleep(20);
                    return File.Exists(cache.PathOf("started"));
                },
                TimeSpan.FromMinutes(3)
            )
        );
        Assert.NotEmpty(Checkouts());

        scratch.Run("sh", "-c", $"kill -{signal} {comparing.Id}");
        var ended = Scratch.Finish(comparing);
        if (signal == "KILL")
            scratch.Perfci("compare", "--command", "exit 1", "--command", "exit 2");
        else
            ended.Exits(143);

        Assert.Empty(Checkouts());
        Assert.Equal("", scratch.Git("status", "--porcelain"));
    }

    [Theory]
    [InlineData("sleep 0.1", "sleep 0.1", 0, "does not confirm it")]
    [InlineData("sleep 0.01", "sleep 0.1", 1, "which confirms it")]
    [InlineData("exit 1", "sleep 0.1", 1, "the history's verdict stands")]
    public void Confirmation_clears_a_slowdown_that_was_only_the_machine(
        string before,
        string after,
        int exitCode,
        string note
    )
    {
        // The history was recorded on a machine that ran the job in a millisecond.
        scratch.Write("job.sh", before);
        scratch.Commit();
        scratch
            .Perfci(
                "record",
                cache.Write(
                    "fast.csv",
                    $"timeStamp,elapsed,label,success\n1700000000000,1,{Job},true\n1700000001000,1,{Job},true\n"
                )
            )
            .Exits(0);
        scratch.Write("job.sh", after);

        var run = scratch.Perfci([
            "run",
            "--command",
            Job,
            "--samples",
            "4",
            "--warmups",
            "1",
            "--confirm",
            .. ChangedSuite.Quickly,
        ]);

        Assert.Contains(note, run.Exits(exitCode).Out);
    }

    public void Dispose()
    {
        scratch.Dispose();
        cache.Dispose();
    }

    private string[] Checkouts() => Directory.GetFiles(cache.Folder, "job.sh", SearchOption.AllDirectories);
}
