using System.Globalization;
using System.Xml.Linq;
using PerfCI.Formats;

namespace PerfCI.Cli.Tests;

public sealed class ExperimentTests : IClassFixture<MeasuredSuite>, IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string suite;

    public ExperimentTests(MeasuredSuite built) =>
        (suite, scratch.Variables["NOTES"]) = (built.Assembly, scratch.PathOf("notes"));

    private ResultSet Written => ResultsJson.Read(scratch.PathOf("perfci-results/results.json")).Results;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Samples_come_from_optimized_code_and_name_the_machine()
    {
        scratch.Perfci("run", suite, "--filter", "Tiers/*", "--samples", "20", "--warmup-time", "60").Exits(0);

        var result = Assert.Single(Written.Tests);
        Assert.True(result.TestActivity[0].AllocatedBytes > 0);
        Assert.Equal(0, result.Summary.AllocatedBytes);
        Assert.StartsWith(".NET", Written.Runtime, StringComparison.Ordinal);
        Assert.NotEmpty(Written.CpuModel);
    }

    [Fact]
    public void A_flag_beats_a_pattern_which_beats_an_attribute_which_beats_the_top_of_the_file()
    {
        scratch.Write(
            "perfci.json",
            """{ "samples": 2, "warmups": 0, "isolation": "none", "tests": [ { "match": "*ByPattern", "samples": 5 } ] }"""
        );
        int[] Sizes(params string[] flags) =>
            [
                .. scratch
                    .Perfci(["run", suite, "--filter", "Plain/*", "--json", "--report-only", .. flags])
                    .Exits(0)
                    .Json.GetProperty("tests")
                    .EnumerateArray()
                    .OrderBy(test => test.GetProperty("name").GetString())
                    .Select(test => test.GetProperty("sampleSize").GetInt32()),
            ];

        Assert.Equal([3, 2, 5], Sizes());
        Assert.Equal([1, 1, 1], Sizes("--samples", "1"));
    }

    [Fact]
    public void Test_calls_each_test_once_keeps_secrets_from_it_and_writes_junit()
    {
        foreach (var name in new[] { "GITHUB_TOKEN", "PGPASSWORD", "PERFCI_DB" })
            scratch.Variables[name] = "hunter2";

        var run = scratch.Perfci("test", suite, "--filter", "Once/*", "--isolation", "class").Exits(3);

        Assert.Equal("turn;", scratch.Read("notes"));
        var failure = Assert.Single(XDocument.Parse(scratch.Read("perfci-results/junit.xml")).Descendants("failure"));
        Assert.Equal("Fails", (string)failure.Parent.Attribute("name"));
        Assert.False(Path.Exists(scratch.PathOf(".perfci")));
        Assert.DoesNotContain("in detail", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("detailed", true)]
    [InlineData("none", false)]
    public void Verbosity_chooses_what_is_shown(string level, bool shown)
    {
        var run = scratch.Perfci("test", suite, "--filter", "Once/Counts", "--verbosity", level).Exits(0);

        Assert.Equal(
            (shown, shown),
            (
                run.Error.Contains("in detail", StringComparison.Ordinal),
                run.Error.Contains("printed", StringComparison.Ordinal)
            )
        );
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("KILL", 137)]
    public async Task No_worker_or_child_outlives_a_stopped_run(string signal, int exitCode)
    {
        // A shell's background job ignores SIGINT, and so would the tool that it starts.
        string[] listening = OperatingSystem.IsLinux() ? ["--default-signal=INT"] : [];
        using var perfci = scratch.Start(
            "env",
            [.. listening, Scratch.Tool, "run", suite, "--filter", "Stop/*", "--samples", "2", "--warmups", "0"]
        );
        while (!File.Exists(scratch.PathOf("notes")) && !perfci.HasExited)
            await Task.Delay(20);

        scratch.Run("sh", "-c", $"kill -{signal} {perfci.Id}").Exits(0);

        Scratch.Finish(perfci).Exits(exitCode);
        foreach (var process in scratch.Read("notes").Split(' '))
            await Leftovers.AssertGoneAsync(int.Parse(process, CultureInfo.InvariantCulture));
        if (signal != "KILL")
            Assert.True(
                Written is { Interrupted: true, Tests: [{ Name: "Stop/First", Valid: true, Samples.Count: 2 }] }
            );
    }

    [Fact]
    public void A_command_is_timed_after_its_preparation()
    {
        scratch.Variables["GITHUB_TOKEN"] = "hunter2";

        var run = scratch
            .Perfci(
                "run",
                "--command",
                "printf \"run$GITHUB_TOKEN$DOTNET_TC_CallCountingDelayMs;\" >> notes; sleep 0.02",
                "--command-name",
                "nap",
                "--prepare",
                "printf 'prepare;' >> notes",
                "--warmups",
                "1",
                "--samples",
                "2",
                "--json"
            )
            .Exits(0);

        Assert.Equal("prepare;run;prepare;run;prepare;run;", scratch.Read("notes"));
        Assert.True(run.Test("nap").GetProperty("min").GetDouble() >= 0.02);
    }

    [Fact]
    public void A_command_that_fails_or_hangs_fails_alone()
    {
        scratch.Write("perfci.json", """{ "tests": [ { "match": "sleep*", "timeout": 1 } ] }""");

        var run = scratch
            .Perfci(
                "run",
                "--command",
                "echo sorry >&2; exit 7",
                "--command",
                "sleep 600",
                "--command",
                "cat",
                "--samples",
                "1"
            )
            .Exits(3);

        Assert.Equal(
            [TestStatus.Failed, TestStatus.Failed, TestStatus.Passed],
            Written.Tests.Select(test => test.Status)
        );
        Assert.Contains("exit code 7", run.Out, StringComparison.Ordinal);
        Assert.Contains("timed out", run.Out, StringComparison.Ordinal);
        Assert.Equal(["sorry"], Written.Tests[0].Log);
    }

    [Theory]
    [InlineData("--prepare needs --command", "--prepare", "true")]
    [InlineData("one --command-name for each", "--command", "true", "--command", "false", "--command-name", "one")]
    [InlineData("Two tests are named true", "--command", "true", "--command", "true")]
    [InlineData("is above --max-samples", "--command", "true", "--min-samples", "9", "--max-samples", "8")]
    [InlineData("--confidence", "--command", "true", "--confidence", "0.95")]
    public void Options_that_contradict_each_other_are_refused(string message, params string[] flags) =>
        Assert.Contains(message, scratch.Perfci(["run", .. flags]).Exits(2).Error, StringComparison.Ordinal);
}
