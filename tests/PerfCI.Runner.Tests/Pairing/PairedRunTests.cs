using PerfCI.Analysis;
using PerfCI.Runner.Tests.Samples;

namespace PerfCI.Runner.Tests;

// The changes are tenfold and the threshold is wide, so that these hold however busy the machine is.
public class PairedRunTests
{
    private static readonly TestRule Wide = new() { Threshold = 0.5 };
    private static readonly Baseline Against = new() { Kind = BaselineKind.Paired, Name = "base" };

    [Fact]
    public async Task What_a_median_hides_is_proven_by_the_mean_the_bytes_and_the_counts()
    {
        var verdict = Assert.Single((await CompareAsync("Sides/RareCost")).Judgement.Tests);

        Assert.Equal(Verdict.Slower, verdict.Verdict);
        Assert.Equal(
            ["mean", "allocated", "queries"],
            verdict.Measures.Where(own => own.Blocks).Select(own => own.Measure.Name)
        );
    }

    [Fact]
    public async Task A_cold_test_is_paired_with_one_call_in_each_process()
    {
        var outcome = await CompareAsync("Sides/FirstCall");

        var (verdict, calls) = (outcome.Judgement.Tests[0], outcome.Results.Tests[0].TestActivity);
        Assert.Equal(Verdict.Slower, verdict.Verdict);
        Assert.Equal(Enumerable.Range(0, verdict.Time.Evidence), calls.Select(call => call.Launch));
    }

    [Fact]
    public async Task A_test_that_fails_on_the_base_is_not_compared()
    {
        var verdict = Assert.Single((await CompareAsync("Sides/Mended")).Judgement.Tests);

        var why = Assert.IsType<PairedNote.BaseDoesNotPass>(verdict.NotCompared);
        Assert.Equal((Verdict.Inconclusive, TestStatus.Failed), (verdict.Verdict, why.Status));
        Assert.Contains("it adds up", why.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Sides/Locked", true)]
    [InlineData("Sides/Missing", false)]
    public async Task Only_a_file_that_may_be_in_use_points_to_the_other_side(string test, bool advised)
    {
        var result = Assert.Single((await CompareAsync(test)).Results.Tests);

        Assert.Equal(advised, result.Facts.Notes.OfType<SidesMayShareFile>().Any());
    }

    [Fact]
    public async Task A_test_that_fails_only_in_company_gets_processes_of_its_own()
    {
        var outcome = await CompareAsync("Jealous/*", new(0.001) { TotalSeconds = 3600 });

        Assert.All(outcome.Results.Tests, SampleSuite.Passed);
        Assert.All(outcome.Judgement.Tests, test => Assert.InRange(test.Time.Evidence, 3, 400));
    }

    [Fact]
    public async Task Once_the_total_time_is_over_only_a_new_test_with_a_budget_is_timed()
    {
        var suite = await SampleSuite.SelectAsync("Jealous/*");
        TestRule RuleOf(string test) =>
            test.EndsWith("Second", StringComparison.Ordinal) ? new() { Budgets = [new("median", 60)] } : new();
        var settings = SettingsOf(new(1) { TotalSeconds = 1e-9 }) with { RuleOf = RuleOf };

        var paired = await new PairedRun(settings).RunAsync(suite.Where(_ => false), suite, Against, default);

        var tests = paired.Judged(new(RuleOf)).Judgement.Tests;
        Assert.Equal([Verdict.Inconclusive, Verdict.New], tests.Select(test => test.Verdict));
        Assert.IsType<PairedNote.NoTurn>(tests[0].NotCompared);
        Assert.Equal((true, false), (paired.CutOff, paired.Results.Interrupted));
    }

    private static PairingSettings SettingsOf(PairBudget budget) =>
        new(test => new(SampleSuite.Brief.Settings.Over(test.Settings)), _ => Wide) { Budget = budget };

    private static async Task<Outcome> CompareAsync(string pattern, PairBudget budget = null)
    {
        var suite = await SampleSuite.SelectAsync(pattern);
        var run = new PairedRun(SettingsOf(budget ?? new(600)));
        return (await run.RunAsync(As("base"), As("candidate"), Against, default)).Judged(new(_ => Wide));

        TestSuite As(string side) => suite.WithVariable(Sides.Variable, side);
    }
}
