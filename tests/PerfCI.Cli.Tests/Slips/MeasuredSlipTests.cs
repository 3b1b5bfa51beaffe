namespace PerfCI.Cli.Tests.Slips;

/// <summary>The slips that need something to be measured.</summary>
public sealed class MeasuredSlipTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Summary => scratch.Read("perfci-results/summary.md").Replace("\\", "");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void What_a_run_left_out_is_named_and_a_test_that_cannot_run_also_by_a_later_job()
    {
        scratch.WriteSuite(
            """
            using PerfCI;
            public class T : PerfTestCase
            {
                [PerfTest] public void A() => Thread.Sleep(1);
                [PerfTest] private void Hidden() { }
            }
            """,
            "perf"
        );
        scratch.Write("perf/perfci.json", """{ "maxTime": "1ns" }""");
        string[] filters = ["--filter", "T/*", "--filter", "U/*"];

        var run = scratch.Perfci(["run", "--samples", "2", "--warmups", "0", "--no-record", .. filters]).Exits(0);

        Assert.Contains("--filter \"U/*\" fits no test", Summary);
        Assert.Contains("perfci.json is not read", Summary);
        Assert.Contains("Totals: 1 valid, 0 invalid, 1 that cannot run.", run.Out);
        Assert.Contains("T/Hidden is not a valid test", Summary);
        Assert.Contains("Hidden", scratch.Read("perfci-results/junit.xml"));
        var later = scratch.Perfci("gate", "perfci-results", "--fail-on", "missing").Exits(1);
        Assert.Contains("T/Hidden is not a valid test", later.Out);
        Assert.Contains("Failed: 1 test cannot run.", later.Out);
    }

    [Fact]
    public void A_comparison_of_nothing_is_an_error_with_its_cause()
    {
        var compare = scratch.Perfci("compare", "--command", "no-such-tool", "--command", "sleep 0.01").Exits(2);

        Assert.Matches("Nothing could be compared with no-such-tool.*127", compare.Error);
        Assert.Contains("1 test was not compared", Summary);
    }

    [Fact]
    public void A_comparison_says_what_the_settings_of_its_base_would_have_made_of_it()
    {
        scratch.Write("perfci.json", """{ "tests": [{ "match": "*", "maxTime": "1ms" }] }""");
        scratch.Commit();
        scratch.Write("perfci.json", """{ "threshold": "5000%" }""");

        scratch.Perfci("compare", "main", "--command", "sleep 0.01", "--time-budget", "1", "--warmups", "0").Exits(0);

        Assert.Contains("threshold from unset to 5000%; maxTime of \"*\" from 1ms to unset", Summary);
        Assert.Matches("would have been \"Failed: .*1 test is over its budget", Summary);
    }
}
