namespace PerfCI.Internal;

/// <summary>
/// Orders tests so that shared fixtures are set up as seldom as can be found, and otherwise as they came.
/// </summary>
internal static class FixtureOrder
{
    private const int MostStarts = 32;

    public static IReadOnlyList<RunnableTest> Apply(IReadOnlyList<RunnableTest> tests)
    {
        var groups = tests
            .Where(test => test.Info.SharedFixtures.Count > 0)
            .GroupBy(test => string.Join('\n', test.Info.SharedFixtures.Order(StringComparer.Ordinal)))
            .Select(group => group.ToList())
            .ToList();

        // The best order is a travelling salesman's tour. Nearest neighbours from several starts find it for any usual
        // suite.
        var tour = groups.Take(MostStarts).Select(start => Tour(start, groups)).MinBy(Setups) ?? [];
        return [.. tests.Where(test => test.Info.SharedFixtures.Count == 0), .. tour.SelectMany(group => group)];
    }

    private static List<List<RunnableTest>> Tour(List<RunnableTest> start, List<List<RunnableTest>> groups)
    {
        List<List<RunnableTest>> tour = [start];
        var left = groups.FindAll(group => group != start);
        while (left.MaxBy(next => Kept(tour[^1], next)) is { } nearest)
        {
            tour.Add(nearest);
            left.Remove(nearest);
        }

        return tour;
    }

    private static int Setups(List<List<RunnableTest>> tour) =>
        tour.Sum(group => group[0].Info.SharedFixtures.Count) - tour.Zip(tour.Skip(1), Kept).Sum();

    private static int Kept(List<RunnableTest> from, List<RunnableTest> to) =>
        to[0].Info.SharedFixtures.Count(from[0].Info.SharedFixtures.Contains);
}
