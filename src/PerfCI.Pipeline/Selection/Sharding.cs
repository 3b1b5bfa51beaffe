using System.Globalization;

namespace PerfCI.Pipeline;

/// <summary>
/// Splits a suite over parallel jobs. The split depends on the tests alone, so every job makes the same one.
/// </summary>
public static class Sharding
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && Whole(first) is >= 1 and var index
        && Whole(second) is { } count
        && index <= count
            ? new(index, count)
            : throw new PerfCIException($"--shard: \"{text}\" is not a part such as 2/4. Parts are counted from 1.");

    /// <summary>The names of one shard's tests.</summary>
    internal static HashSet<string> Take(IReadOnlyList<TestInfo> tests, Shard shard)
    {
        var groups = Groups(tests);
        if (shard.Count > groups.Count)
            throw new PerfCIException(
                $"--shard: the selected tests make only {Units.Count(groups.Count, "part")}, "
                    + "as those that share a fixture or a reference stay together. Use fewer shards."
            );

        var shards = Enumerable.Range(0, shard.Count).Select(_ => new HashSet<string>()).ToList();
        foreach (
            var group in groups
                .OrderByDescending(group => group.Count)
                .ThenBy(group => group.Min(StringComparer.Ordinal), StringComparer.Ordinal)
        )
            shards.OrderBy(taken => taken.Count).First().UnionWith(group);
        return shards[shard.Index - 1];
    }

    // Alternatives stay with their reference too, as a ratio between two machines means nothing.
    private static List<HashSet<string>> Groups(IReadOnlyList<TestInfo> tests)
    {
        var groups = new List<(HashSet<string> Ties, HashSet<string> Tests)>();
        foreach (var test in tests)
        {
            var joined = (
                Ties: test.SharedFixtures.Append(test.Reference ?? test.Name).ToHashSet(),
                Tests: new HashSet<string> { test.Name }
            );
            foreach (var tied in groups.FindAll(group => group.Ties.Overlaps(joined.Ties)))
            {
                joined.Ties.UnionWith(tied.Ties);
                joined.Tests.UnionWith(tied.Tests);
                groups.Remove(tied);
            }

            groups.Add(joined);
        }

        return groups.ConvertAll(group => group.Tests);
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
