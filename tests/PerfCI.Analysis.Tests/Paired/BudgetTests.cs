using Xunit.Abstractions;

namespace PerfCI.Analysis.Tests.Paired;

public sealed class BudgetTests(ITestOutputHelper output)
{
    private static readonly PairBudget Usual = new(9) { TotalSeconds = 300, OvertimeSeconds = 30 };

    private readonly Random random = new(7);

    [Theory]
    [InlineData(240)]
    [InlineData(2400)]
    public void The_total_time_holds_and_a_large_slowdown_among_many_tests_is_still_proven(int count)
    {
        var suite = Suite(count, "wide", index => index % 40 == 39 && index < 240 ? 0.4 : 0);

        var verdicts = SimulatedTest.Compare(suite, Usual);

        Assert.InRange(suite.Sum(test => test.SecondsSpent), 290, 302);
        Assert.Equal(6, verdicts.Count(test => test.Verdict == Verdict.Slower));
    }

    [Fact]
    public void A_pressing_test_goes_first_where_not_all_get_a_turn()
    {
        var suite = Suite(5000, "steady", index => index == 4999 ? 0.1 : 0);
        suite[^1].IsPressing = true;

        var verdicts = SimulatedTest.Compare(suite, Usual);

        Assert.Equal((Verdict.Slower, 0), (verdicts[^1].Verdict, suite[^1].Shared));
        Assert.Contains(suite, test => test.Pairs == 0);
    }

    [Fact]
    public void A_slowdown_of_every_test_is_proven_of_some_where_time_is_too_short_for_all() =>
        Assert.InRange(
            SimulatedTest.Compare(Suite(500, "steady", _ => 0.2), Usual).Count(test => test.Regressed),
            20,
            499
        );

    [Fact]
    public void Tests_share_processes_until_they_are_suspects()
    {
        var suite = Suite(40, "steady", index => index == 20 ? 0.2 : 0);

        SimulatedTest.Compare(suite, Usual);

        Assert.InRange(suite[20].Shared, 1, 2);
        Assert.InRange(suite.Sum(test => test.Shared) / (double)suite.Sum(test => test.Pairs), 0.8, 1);
    }

    [Fact]
    public void Overtime_goes_to_a_test_that_looks_slower()
    {
        double Caught(PairBudget budget) =>
            Enumerable
                .Range(0, 100)
                .Average(_ => SimulatedTest.Compare(Suite(1, "wide", _ => 0.04), budget)[0].Regressed ? 1 : 0);

        var (without, with) = (Caught(Usual with { OvertimeSeconds = 0 }), Caught(Usual));

        output.WriteLine($"caught {without} without and {with} with");
        Assert.InRange(with, without + 0.2, 1);
    }

    [Theory]
    [InlineData("wide", 8, 1)]
    [InlineData("wide", 240, 1)]
    [InlineData("two-peaked", 240, 1)]
    [InlineData("heavy-tailed", 20, 4)]
    [InlineData("wide", 5, 8)]
    public void An_unchanged_suite_fails_about_once_in_100_times_at_most(string launches, int tests, int shards)
    {
        const int Suites = 300;
        bool ShardFails(int _) =>
            SimulatedTest.Compare(Suite(tests, launches, _ => 0), Usual, shards).Exists(test => test.Regressed);

        var failed = Enumerable.Range(0, Suites).Count(_ => Enumerable.Range(0, shards).Any(ShardFails));

        output.WriteLine($"{failed} of {Suites} suites failed");
        Assert.InRange(failed, 0, Suites / 100 + 1);
    }

    private List<SimulatedTest> Suite(int tests, string launches, Func<int, double> change)
    {
        var suite = Enumerable
            .Range(0, tests)
            .Select(index => SimulatedTest.Of(launches, change(index), random))
            .ToList();
        suite.ForEach(test => test.Company = "suite");
        return suite;
    }
}
