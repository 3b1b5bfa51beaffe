namespace PerfCI.Reports.Tests;

public class ConsoleReportTests
{
    [Fact]
    public void A_slowdown_names_its_evidence_and_the_way_out() =>
        Assert.Contains(
            """
            Shop.CartTests/Total(Items=1000) is 900% slower than main (4.10 µs → 41.0 µs; interval +850% to +950%; usual noise ±3% over 40 builds).
              It differs by +890% from the previous build. The smallest slowdown that could have been seen is 12%.
              To see why: perfci profile "Shop.CartTests/Total(Items=1000)" --against abc002f
              If that is intended: perfci accept "Shop.CartTests/Total(Items=1000)" --reason "…"
            """,
            Log(Sample.Shop())
        );

    [Fact]
    public void It_ends_with_the_failures_the_baseline_and_the_verdict() =>
        Assert.EndsWith(
            """
            Test                         Failed  Incomplete  Reason
            Shop.CartTests/Save <write>  yes     yes         Expected 10 lines, found 9.

            Baseline: 40 builds of main (commits abc0008 to abc002f).
            The smallest slowdown that could have been seen is 12%.
            Shop.CartTests/Total(Items=…): The exponent changed from 1.00 to 1.50: time now grows as Items^1.50.
            Failed: 1 test failed, 1 test is slower than main, 1 test allocates more, 1 test is missing, 1 test is inconclusive.

            """,
            Log(Sample.Shop())
        );

    [Fact]
    public void Results_that_were_not_judged_are_a_table_and_its_totals() =>
        Assert.Equal(
            """
            Test  Samples     Mean  Std dev      Min   Median      Max  Allocated
            Sum         5  2.00 ms  31.6 µs  1.96 ms  2.00 ms  2.04 ms       96 B
            Totals: 1 valid, 0 invalid.

            """,
            Log(new() { Results = new() { Tests = [Sample.Result("Sum", 2e-3)] } })
        );

    [Fact]
    public void Alternatives_are_ranked_for_each_parameter_value()
    {
        static TestResult Way(string method, int size, double seconds) =>
            Sample.Result($"{method}(N={size})", seconds, null) with
            {
                Reference = $"Grow(N={size})",
            };

        var text = Log(
            new()
            {
                Results = new()
                {
                    Tests = [Way("Grow", 1, 1), Way("Grow", 9, 8), Way("Reserve", 1, 1.5), Way("Reserve", 9, 2)],
                },
            }
        );

        Assert.EndsWith(
            """
            Alternative   Rank    Time  Ratio  Against the reference
            Grow(N=1)        1  1.00 s  1.00×  the reference
            Reserve(N=1)     2  1.50 s  1.50×  1.50× as long

            Alternative   Rank    Time  Ratio  Against the reference
            Reserve(N=9)     1  2.00 s  0.25×  4.00× as fast
            Grow(N=9)        2  8.00 s  1.00×  the reference

            """,
            text
        );
    }

    [Fact]
    public void Drift_and_budgets_are_told_for_a_test_whose_time_is_the_same()
    {
        var (result, verdict) = Sample.Test("T", Verdict.Same, 1, 1);

        var text = Log(
            Sample.Of(
                (
                    result,
                    verdict with
                    {
                        Blocks = true,
                        Measures = [verdict.Time with { Drift = 0.35 }],
                        BrokenBudgets = [new Verbatim("It is over 0.5 s.")],
                    }
                )
            )
        );

        Assert.Contains("  It is over 0.5 s.\n  It has drifted by +35% over many builds.\n", text);
        Assert.EndsWith("Failed: 1 test is over its budget, 1 test is drifting.\n", text);
        Assert.DoesNotContain("perfci accept", text);
    }

    [Fact]
    public void A_job_that_could_not_be_finished_never_reads_as_passed() =>
        Assert.EndsWith(
            "Failed: the job could not be finished.\n",
            Log(Sample.Of(Sample.Test("T", Verdict.Same, 1, 1)) with { Error = "The disk is full." })
        );

    [Theory]
    [InlineData(40)]
    [InlineData(80)]
    [InlineData(110)]
    [InlineData(200)]
    public void A_terminal_of_any_width_shows_names_and_figures_unbroken_and_commands_on_one_line(int width)
    {
        var writer = new StringWriter();
        ConsoleReport.Write(new TerminalScreen(writer, width, colours: true), new Findings(Sample.Shop()));

        var lines = SafeText.Split(writer.ToString());
        Assert.Contains(lines, line =>
            line.Contains("4.10 µs") && line.Contains("+900%") && line.Contains("+890%") && line.Contains("\u001b[")
        );
        Assert.Contains(lines.TakeWhile(line => !line.Contains("Totals")), line => line.Contains("Total(Items=1000)"));
        Assert.Contains(lines, line => line.Contains($"perfci accept \"{Sample.Slow}\" --reason"));
    }

    [Fact]
    public void Users_text_is_never_an_escape_or_a_workflow_command() => Awkward.ForEachText(400, text =>
        {
            var outcome = Awkward.Outcome(text, "other");
            var failed = new Outcome
            {
                Results = new() { Tests = [outcome.Results.Tests[0] with { Status = TestStatus.Failed }] },
            };
            var asides = new StringWriter { NewLine = "\n" };
            Asides.Write(asides, outcome);

            Assert.DoesNotMatch(
                @"(?m)^\s*::|##\w*\[|[\p{Cc}\u2028\u202e-[\n]]",
                Log(outcome) + Log(failed) + asides.ToString().Replace(Environment.NewLine, "\n")
            );
        });

    [Theory]
    [InlineData("Shop.Tests/Total", "Shop.Tests/Total")]
    [InlineData("T(N=1) <a>", "\"T(N=1) <a>\"")]
    [InlineData("T($x, 'y')", @"'T($x, '\''y'\'')'")]
    public void Names_in_commands_are_quoted_for_a_shell(string name, string quoted) =>
        Assert.Equal(quoted, SafeText.Argument(name));

    private static string Log(Outcome outcome)
    {
        var writer = new StringWriter();
        ConsoleReport.Write(new LogScreen(writer), new Findings(outcome));
        return writer.ToString().Replace(Environment.NewLine, "\n");
    }
}
