using Xunit.Abstractions;

namespace PerfCI.Analysis.Tests.Paired;

/// <summary>Changes that slow only some of the candidate's launches, which an estimate may drop as far off.</summary>
public sealed class SlowLaunchesTests(ITestOutputHelper output)
{
    private readonly Random random = new(22);

    [Theory]
    [InlineData("steady", 1 / 3.0, 0.2, 0.08)]
    [InlineData("steady", 0.5, 0.2, 0.02)]
    [InlineData("with stragglers", 1 / 3.0, 0.2, 0.15)]
    [InlineData("with stragglers", 0.5, 0.2, 0.03)]
    // These stop at five pairs, which all miss the slow launches in 13% and 3% of cases.
    [InlineData("quiet", 1 / 3.0, 0.2, 0.17)]
    [InlineData("quiet", 0.5, 0.2, 0.05)]
    public void A_slowdown_of_some_launches_is_seldom_called_same(string launches, double share, double by, double most)
    {
        var slowed = Enumerable
            .Range(0, 500)
            .Select(_ => Suite(index => Test(launches, index == 0 ? share : 0, by))[0])
            .ToList();

        output.WriteLine($"{launches}, {share:P0} by {by:P0}: {Shares(slowed)}");
        Assert.InRange(slowed.Average(test => test.Verdict == Verdict.Same ? 1 : 0), 0, most);
    }

    [Theory]
    [InlineData("steady")]
    [InlineData("with stragglers")]
    [InlineData("two-peaked")]
    public void Unchanged_tests_are_still_called_same(string launches)
    {
        var unchanged = Enumerable.Range(0, 200).SelectMany(_ => Suite(_ => Test(launches, 0, 0))).ToList();

        output.WriteLine($"{launches}, unchanged: {Shares(unchanged)}");
        Assert.InRange(unchanged.Average(test => test.Verdict == Verdict.Same ? 1 : 0), 0.97, 1);
    }

    [Fact]
    public void No_interval_rules_out_the_launches_that_were_dropped()
    {
        var pairs = 0;
        SimulatedTest test = new(() => [SimulatedTest.Time(Measure.Median, pairs++ % 6 == 1 ? 0.5 : 0)]);

        var verdict = SimulatedTest.Compare([test])[0];

        Assert.Equal((Verdict.Inconclusive, null), (verdict.Verdict, verdict.ChangeInterval));
        Assert.InRange(
            Assert.IsType<PairedNote.PairsDisagree>(Assert.Single(verdict.Notes)).Total.Change.Value,
            0.1,
            0.2
        );
    }

    private static List<TestVerdict> Suite(Func<int, SimulatedTest> test) =>
        SimulatedTest.Compare(Enumerable.Range(0, 8).Select(test));

    private static string Shares(List<TestVerdict> tests) =>
        string.Join(
            ", ",
            tests.CountBy(test => test.Verdict).Select(of => $"{of.Key} {(double)of.Value / tests.Count:P1}")
        ) + $", {tests.Average(test => test.Time.Evidence):F1} pairs";

    private SimulatedTest Test(string launches, double share, double by) =>
        new(() =>
        {
            var slowdown = random.NextDouble() < share ? double.LogP1(by) : 0;
            var logRatio = slowdown + SimulatedTest.Launch(launches, random) - SimulatedTest.Launch(launches, random);
            return [SimulatedTest.Time(Measure.Median, logRatio), SimulatedTest.Time(Measure.Mean, logRatio)];
        });
}
