namespace PerfCI.Reach;

/// <summary>What became of one test that both sides have.</summary>
/// <param name="Test">Its name.</param>
/// <param name="Why">Null where the change cannot have reached it.</param>
internal sealed record Choice(string Test, ReachNote? Why)
{
    /// <summary>Of an unaffected test: that it passed, for each of its regions.</summary>
    public IReadOnlyList<TestResult> Results { get; init; } = [];

    public string? Runtime { get; init; }

    /// <summary>Whether the sides ran other blocks or allocated other amounts, which makes a slowdown likely.</summary>
    public bool DoesOtherWork { get; init; }

    /// <summary>Null where it was not traced.</summary>
    public Cause? Cause { get; init; }
}
