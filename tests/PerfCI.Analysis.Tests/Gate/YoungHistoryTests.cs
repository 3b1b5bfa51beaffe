using Xunit.Abstractions;

namespace PerfCI.Analysis.Tests.Gate;

public sealed class YoungHistoryTests(ITestOutputHelper output)
{
    private const int Builds = 12;

    [Theory]
    [InlineData(200, 0.03, 0.15, 10)]
    [InlineData(40, 0.03, 0.15, 25)]
    [InlineData(40, 0.1, 0.3, 25)]
    [InlineData(10, 0.03, 0.15, 100)]
    public void Calm_early_builds_pass_when_each_is_gated_and_then_recorded(
        int tests,
        double least,
        double most,
        int projects
    )
    {
        var failed = new int[Builds];
        for (var seed = 0; seed < projects; seed++)
        {
            var (main, times) = Project(seed, tests, least, most);
            for (var build = 0; build < Builds; build++)
            {
                var measured = times();
                failed[build] += main.Gate(measured).Passed ? 0 : 1;
                main.Record(measured);
            }
        }

        output.WriteLine($"{tests} tests, up to {most}: {string.Join(' ', failed)} of {projects}");
        Assert.InRange(failed.Sum() / (double)(projects * Builds), 0, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(8)]
    public void A_test_that_triples_is_caught_in_a_young_noisy_suite(int builds)
    {
        var (main, times) = Project(seed: 1, tests: 200, 0.03, 0.15);
        main.Repeat(builds, times);
        var slowed = times();
        slowed[0] *= 3;

        Assert.Equal("t0", Assert.Single(main.Gate(slowed).Tests, test => test.Blocks).Name);
    }

    [Fact]
    public void A_commit_that_made_many_tests_faster_is_not_taken_for_noise()
    {
        var main = new MadeUpBranch().Steady(1, [.. Enumerable.Repeat(10.0, 40)]);
        double[] times = [.. Enumerable.Range(0, 40).Select(test => test < 30 ? 10.0 : 2)];
        main.Steady(1, times);
        times[0] = 16;

        Assert.True(main.Gate(times).Tests[0].Blocks);
    }

    private static (MadeUpBranch Main, Func<double[]> Times) Project(int seed, int tests, double least, double most)
    {
        var (main, random) = (new MadeUpBranch(seed), new Random(-seed - 1000));
        double[] noises = [.. Enumerable.Range(0, tests).Select(_ => least + ((most - least) * random.NextDouble()))];
        return (main, () => main.OnMachine(0.06, Array.ConvertAll(noises, noise => main.Noisy(100, noise))));
    }
}
