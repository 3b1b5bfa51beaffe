namespace PerfCI.Cli.Tests.Shell;

public sealed class UsageTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("comapre main", "error: \"comapre\" is not a command. Did you mean compare? See: perfci --help")]
    [InlineData(
        "run --fitler x",
        "error: --fitler is not an option of this command. Did you mean --filter? See: perfci run --help"
    )]
    [InlineData("summary", "See: perfci summary --help")]
    [InlineData("run nowhere", "nowhere")]
    public void Wrong_usage_exits_2_with_the_way_out(string arguments, string message)
    {
        var call = scratch.Perfci(arguments.Split(' ')).Exits(2);

        Assert.Contains(message, call.Error);
        Assert.Empty(call.Out);
    }

    [Fact]
    public void A_name_in_an_error_cannot_start_a_workflow_command() =>
        Assert.DoesNotContain(scratch.Perfci("summary", "absent\n::error::planted").Exits(2).Error.Split('\n'), line =>
            line.TrimStart().StartsWith("::", StringComparison.Ordinal)
        );

    [Fact]
    public void A_closed_pipe_is_an_error()
    {
        using var convert = scratch.Start(Scratch.Tool, "convert", "-", "-o", "-");
        convert.StandardOutput.Close();
        convert.StandardInput.Write("Name,MeasuredTime\na,1\n");
        convert.StandardInput.Close();

        Assert.Contains("Standard output was closed", convert.StandardError.ReadToEnd());
        convert.WaitForExit();
        Assert.Equal(2, convert.ExitCode);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public async Task A_signal_keeps_what_was_measured_and_stores_nothing(string signal, int exitCode)
    {
        // A shell's background job starts with SIGINT ignored, and its children inherit that.
        using var run = scratch.Start(
            "env",
            "--default-signal",
            Scratch.Tool,
            "run",
            "--command",
            "echo first",
            "--command",
            "echo > started; sleep 300",
            "--samples",
            "2",
            "--warmups",
            "0"
        );
        while (!File.Exists(scratch.PathOf("started")) && !run.HasExited)
            await Task.Delay(20);

        scratch.Run("sh", "-c", $"kill -{signal} {run.Id}").Exits(0);

        Assert.Contains(Interruption.Message, Scratch.Finish(run).Exits(exitCode).Error);
        Assert.Equal(
            2,
            File.ReadLines(scratch.PathOf("perfci-results/PerformanceTestResult.csv"))
                .Count(row => row.Contains("\"echo first\"", StringComparison.Ordinal))
        );
        Assert.False(File.Exists(scratch.PathOf(".perfci/history.db")));
    }

    public void Dispose() => scratch.Dispose();
}
