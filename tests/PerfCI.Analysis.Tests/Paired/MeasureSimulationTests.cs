using Xunit.Abstractions;

namespace PerfCI.Analysis.Tests.Paired;

/// <summary>Suites whose tests have a median, a mean, bytes and a count, all of them judged.</summary>
public sealed class MeasureSimulationTests(ITestOutputHelper output)
{
    private readonly Random random = new(21);

    [Theory]
    [InlineData("two-peaked", false)]
    [InlineData("heavy-tailed", true)]
    [InlineData("steady", true)]
    public void Unchanged_tests_that_collect_garbage_fail_at_most_one_suite_in_100(string launches, bool neighbour)
    {
        const int Suites = 1000;
        SimulatedTest Unchanged(int _) => Workload.Collecting.Against(Workload.Collecting, launches, neighbour, random);

        var suites = Enumerable
            .Range(0, Suites)
            .Select(_ => SimulatedTest.Compare(Enumerable.Range(0, 8).Select(Unchanged)))
            .ToList();

        var failed = suites.Count(suite => suite.Exists(test => test.Blocks));
        var doubted = suites.SelectMany(suite => suite).Average(test => test.InDoubt ? 1 : 0);
        output.WriteLine($"{launches}, neighbour {neighbour}: {failed} of {Suites} suites failed, {doubted} in doubt");
        Assert.InRange(failed, 0, Suites / 100);
    }

    [Theory]
    [InlineData("steady", false, 0.03)]
    [InlineData("with stragglers", true, 0.025)]
    [InlineData("heavy-tailed", false, 0.04)]
    [InlineData("heavy-tailed", true, 0.04)]
    public void Further_measures_leave_small_slowdowns_their_pairs(string launches, bool neighbour, double change)
    {
        var usual = new Workload { Events = [Workload.Collecting.Events[0]] };
        double Caught(Func<double, SimulatedTest> test) =>
            Enumerable
                .Range(0, 300)
                .SelectMany(_ =>
                    SimulatedTest
                        .Compare(Enumerable.Range(0, 8).Select(index => test(index < 4 ? change : 0)), 9)
                        .Take(4)
                )
                .Average(verdict => verdict.Verdict == Verdict.Slower ? 1 : 0);

        var byAll = Caught(slowed => (usual with { Change = slowed }).Against(usual, launches, neighbour, random));
        var byMedian = Caught(slowed =>
            (usual with { Change = slowed }).ByMedianAgainst(usual, launches, neighbour, random)
        );

        output.WriteLine(
            $"{launches}, neighbour {neighbour}, {change}: caught {byAll}, by the median alone {byMedian}"
        );
        Assert.InRange(byAll, byMedian - 0.04, 1);
    }

    [Theory]
    [InlineData(20, 20e-3, 0, 0, "mean")]
    [InlineData(150, 75e-3, 0, 0, "mean")]
    [InlineData(20, 0, 60_000, 0, "allocated")]
    [InlineData(150, 0, 60_000, 0, "allocated")]
    [InlineData(100, 0, 0, 50, "queries")]
    public void A_cost_in_rare_calls_is_proven(int period, double seconds, double bytes, double queries, string measure)
    {
        var plain = new Workload();
        var costly = plain with { Events = [new(period, seconds, bytes, queries)] };
        SimulatedTest Test(int index) =>
            (index == 0 ? costly : plain).Against(plain, "steady", neighbour: true, random);

        var verdicts = Enumerable
            .Range(0, 200)
            .Select(_ => SimulatedTest.Compare(Enumerable.Range(0, 4).Select(Test), secondsEach: 9)[0])
            .ToList();

        var caught = verdicts.Average(test =>
            test.Measures.Any(own => own.Blocks && own.Measure.Name == measure) ? 1 : 0
        );
        output.WriteLine(
            $"{measure} in every {period}th call: caught {caught}, {verdicts.Average(test => test.Time.Evidence)} pairs"
        );
        Assert.InRange(caught, 0.97, 1);
    }
}
