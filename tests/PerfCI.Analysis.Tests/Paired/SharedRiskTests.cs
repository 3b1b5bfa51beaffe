using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace PerfCI.Analysis.Tests.Paired;

/// <summary>Slowdowns so near the threshold that only the last look proves them. They share time and risk.</summary>
public sealed class SharedRiskTests(ITestOutputHelper output)
{
    private readonly Random random = new(31);

    [Fact]
    public void About_nine_in_ten_are_proven_with_eighteen_pairs_each()
    {
        var verdicts = Enumerable.Range(0, 600).SelectMany(_ => Compare(slowed: 4, unchanged: 0)).ToList();

        var caught = verdicts.Average(test => test.Verdict == Verdict.Slower ? 1 : 0);
        output.WriteLine($"Caught: {caught:P1}");
        Assert.InRange(caught, 0.875, 1);
    }

    [Fact]
    public void A_noisy_suspect_gets_more_pairs_than_a_quiet_one()
    {
        var suites = Enumerable
            .Range(0, 100)
            .Select(_ => SimulatedTest.Compare([Test(0.02, noise: 0.015), Test(0.02, noise: 0.04)], secondsEach: 18))
            .ToList();

        var pairs = (
            Quiet: suites.Sum(suite => suite[0].Time.Evidence),
            Noisy: suites.Sum(suite => suite[1].Time.Evidence)
        );
        Assert.InRange((double)pairs.Noisy / pairs.Quiet, 1.7, 3);
    }

    [Fact]
    public void An_unchanged_test_among_them_keeps_to_the_risk_of_the_whole_suite()
    {
        var alarms = Enumerable
            .Range(0, 1000)
            .Count(_ => Compare(slowed: 3, unchanged: 1)[^1].Verdict == Verdict.Slower);

        output.WriteLine($"False alarms: {alarms}");
        Assert.InRange(alarms, 0, 10);
    }

    private List<TestVerdict> Compare(int slowed, int unchanged) =>
        SimulatedTest.Compare(
            [.. Enumerable.Range(0, slowed + unchanged).Select(place => Test(place < slowed ? 0.03 : 0))],
            secondsEach: 18
        );

    private SimulatedTest Test(double logRatio, double noise = 0.025) =>
        new(() => [SimulatedTest.Time(Measure.Median, Normal.Sample(random, logRatio, noise))], secondsAPair: 1)
        {
            IsPressing = true,
        };
}
