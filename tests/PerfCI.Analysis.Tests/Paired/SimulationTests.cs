using Xunit.Abstractions;

namespace PerfCI.Analysis.Tests.Paired;

public sealed class SimulationTests(ITestOutputHelper output)
{
    private readonly Random random = new(20);

    [Theory]
    [InlineData("heavy-tailed")]
    [InlineData("two-peaked")]
    [InlineData("two-peaked unevenly")]
    [InlineData("wide")]
    public void A_suite_of_100_unchanged_tests_fails_at_most_once_in_100_times(string launches)
    {
        const int Suites = 500;

        var failed = Enumerable
            .Range(0, Suites)
            .Count(_ => Suite(100, launches, _ => 0).Exists(test => test.Verdict == Verdict.Slower));

        output.WriteLine($"{launches}: {failed} of {Suites} suites failed");
        Assert.InRange(failed, 0, Suites / 100);
    }

    [Theory]
    [InlineData("steady", 0.05, 0.99)]
    [InlineData("steady", 0.03, 0.95)]
    [InlineData("with stragglers", 0.05, 0.95)]
    [InlineData("with stragglers", 0.03, 0.90)]
    [InlineData("two-peaked", 0.05, 0.95)]
    [InlineData("two-peaked unevenly", 0.05, 0.95)]
    public void Real_slowdowns_are_caught(string launches, double change, double least)
    {
        var slowed = Enumerable
            .Range(0, 200)
            .SelectMany(_ => Suite(8, launches, index => index < 4 ? change : 0).Take(4))
            .ToList();

        var caught = slowed.Average(test => test.Verdict == Verdict.Slower ? 1 : 0);
        output.WriteLine($"{launches}, {change}: caught {caught}, {slowed.Average(test => test.Time.Evidence)} pairs");
        Assert.InRange(caught, least, 1);
        Assert.InRange(
            slowed.Average(test => test.ChangeInterval.Low <= change && change <= test.ChangeInterval.High ? 1 : 0),
            0.85,
            1
        );
    }

    [Theory]
    [InlineData("two-peaked")]
    [InlineData("wide")]
    public void Unchanged_tests_beside_slower_ones_fail_at_most_once_in_100_suites(string launches)
    {
        const int Suites = 1000;

        var failed = Enumerable
            .Range(0, Suites)
            .Count(_ =>
                Suite(8, launches, index => index < 6 ? 1 : 0).Skip(6).Any(test => test.Verdict == Verdict.Slower)
            );

        Assert.InRange(failed, 0, Suites / 100);
    }

    [Fact]
    public void A_slowdown_of_just_the_threshold_is_seldom_called_same() =>
        Assert.InRange(
            Enumerable
                .Range(0, 100)
                .SelectMany(_ => Suite(8, "steady", _ => 0.02))
                .Average(test => test.Verdict == Verdict.Same ? 1 : 0),
            0,
            0.06
        );

    [Fact]
    public void A_slowdown_of_half_the_threshold_seldom_fails() =>
        Assert.InRange(
            Enumerable
                .Range(0, 100)
                .SelectMany(_ => Suite(8, "steady", _ => 0.01))
                .Average(test => test.Verdict == Verdict.Slower ? 1 : 0),
            0,
            0.01
        );

    [Fact]
    public void Bytes_that_depend_on_the_launch_do_not_fail_a_suite()
    {
        double Bytes() => random.Next(2) * 64;
        List<TestVerdict> Run() =>
            SimulatedTest.Compare(
                Enumerable
                    .Range(0, 100)
                    .Select(_ => new SimulatedTest(() =>
                        [SimulatedTest.Time(Measure.Median, 0), new(Measure.Allocated, Bytes(), Bytes())]
                    ))
            );

        Assert.InRange(
            Enumerable.Range(0, 200).Count(_ => Run().Exists(test => test.Find(Measure.Allocated).Regressed)),
            0,
            1
        );
    }

    private List<TestVerdict> Suite(int tests, string launches, Func<int, double> change) =>
        SimulatedTest.Compare(
            Enumerable.Range(0, tests).Select(index => SimulatedTest.Of(launches, change(index), random))
        );
}
