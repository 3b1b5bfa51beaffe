namespace PerfCI.Pipeline.Tests;

public class ShardingTests
{
    private static readonly TestInfo[] Tests =
    [
        new() { Name = "a", SharedFixtures = ["database"] },
        new() { Name = "b", SharedFixtures = ["server"] },
        new() { Name = "c", SharedFixtures = ["database", "server"] },
        new() { Name = "d", Reference = "d" },
        new() { Name = "e", Reference = "d" },
        new() { Name = "f" },
        new() { Name = "g" },
    ];

    [Fact]
    public void Tests_that_share_a_fixture_or_a_reference_stay_together() =>
        Assert.Equal(["abc", "de", "fg"], Split(Tests, 3));

    [Fact]
    public void The_split_does_not_depend_on_the_order_of_the_tests() =>
        Assert.Equal(Split(Tests, 2), Split([.. Enumerable.Reverse(Tests)], 2));

    private static IEnumerable<string> Split(TestInfo[] tests, int count) =>
        Enumerable
            .Range(1, count)
            .Select(index => string.Concat(Sharding.Take(tests, new(index, count)).Order(StringComparer.Ordinal)));
}
