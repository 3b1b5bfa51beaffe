namespace PerfCI.Reach;

/// <summary>What one side ran and read over some steps of a worker.</summary>
/// <param name="Counts">How often each block ran, for those that did.</param>
/// <param name="Files">The changed files that were opened.</param>
internal sealed record Footprint(IReadOnlyDictionary<Block, long> Counts, IReadOnlyList<string> Files)
{
    public static Footprint Empty { get; } = new(new Dictionary<Block, long>(), []);

    public IEnumerable<Part> Methods => Counts.Keys.Select(block => block.Method).Distinct();

    public static Footprint operator +(Footprint one, Footprint other) =>
        new(
            one.Counts.Concat(other.Counts)
                .AggregateBy(each => each.Key, 0L, (sum, each) => sum + each.Value)
                .ToDictionary(),
            [.. one.Files.Union(other.Files)]
        );

    public bool Has(Block block) => Counts.ContainsKey(block);

    /// <summary>A block that ran and has one of these powers.</summary>
    public Block? With(Power power) => Counts.Keys.FirstOrDefault(block => (block.Power & power) != 0);

    /// <summary>Whether the other side ran the same blocks, each as often.</summary>
    public bool Matches(Footprint other) => Counts.Count == other.Counts.Count && Placed().SetEquals(other.Placed());

    private HashSet<(string, int, long)> Placed() =>
        [.. Counts.Select(each => (each.Key.Method.Key, each.Key.Start, each.Value))];
}
