namespace PerfCI.Runner;

/// <summary>Decides which tests share a process.</summary>
internal static class Grouping
{
    /// <summary>
    /// Tests are joined by a shared fixture, also through others, and by the isolation. A cold test is always alone,
    /// and only tests that ask the same of their process can share one.
    /// </summary>
    public static IEnumerable<IReadOnlyList<TestTrial>> Of(IReadOnlyList<TestTrial> trials, Isolation isolation)
    {
        var parents = Enumerable.Range(0, trials.Count).ToArray();
        var firstWith = new Dictionary<(string Assembly, string Process, string Tie), int>();
        for (var index = 0; index < trials.Count; index++)
        {
            if (trials[index] is not { Cold: false, Record.Test: { Suite.Assembly: var assembly, Info: var test } })
                continue;
            foreach (var tie in Ties(test, isolation))
            {
                var key = (assembly, test.Job.ProcessKey, tie);
                if (!firstWith.TryAdd(key, index))
                    parents[Root(index)] = Root(firstWith[key]);
            }
        }

        return Enumerable.Range(0, trials.Count).GroupBy(Root, index => trials[index]).Select(group => group.ToList());

        int Root(int index)
        {
            while (parents[index] != index)
                index = parents[index] = parents[parents[index]];
            return index;
        }
    }

    private static IEnumerable<string> Ties(TestInfo test, Isolation isolation) =>
        isolation switch
        {
            Isolation.None => [""],
            Isolation.Class => test.SharedFixtures.Append($"class {test.Class}"),
            _ => test.SharedFixtures,
        };
}
