using PerfCI.Runner.Tests.Samples;

namespace PerfCI.Runner.Tests;

// The changes are tenfold and the threshold is wide, so that these hold however busy the machine is.
public class PairedRunTests
{
    private static readonly TestRule Wide = new() { Threshold = 0.5 };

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

    private static async Task<Outcome> CompareAsync(string pattern)
    {
        var suite = await SampleSuite.SelectAsync(pattern);
        var settings = new PairingSettings(test => new(SampleSuite.Brief.Settings.Over(test.Settings)), _ => Wide)
        {
            Budget = new(600),
        };
        var against = new Baseline { Kind = BaselineKind.Paired, Name = "base" };
        var paired = await new PairedRun(settings).RunAsync(As("base"), As("candidate"), against, default);
        return paired.Judged(new(_ => Wide));

        TestSuite As(string side)
        {
            var job = new TestJob { Variables = new Dictionary<string, string> { [Sides.Variable] = side } };
            return suite.With([.. suite.Entries.Select(test => test with { Info = test.Info with { Job = job } })]);
        }
    }
}
