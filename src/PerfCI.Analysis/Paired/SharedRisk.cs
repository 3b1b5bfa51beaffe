namespace PerfCI.Analysis;

/// <summary>
/// Counts the results that share a suite's risk of a false alarm. One that is proven slower leaves its part to the
/// others, as in Holm's procedure.
/// </summary>
/// <param name="tests">All tests that both sides have.</param>
/// <param name="shards">Into how many parts the suite was split. They share the risk evenly.</param>
internal sealed class SharedRisk(IReadOnlyList<IPairedTest> tests, int shards)
{
    private int proven;

    public int Comparisons { get; private set; } = Math.Max(1, tests.Count) * shards;

    /// <summary>Only a test's first pair tells how many results it has.</summary>
    public void Recount() =>
        Comparisons = Math.Max(1, tests.Sum(test => test.Pairs == 0 ? 1 : test.Evidence.Count) - proven) * shards;

    /// <summary>To be told once of each test that gets no more pairs.</summary>
    public void PassOnFrom(IPairedTest ended) =>
        PassOn(ended.Evidence.Count(evidence => evidence.IsProvenSlower(Comparisons)));

    /// <summary>No more pairs come, so each round sees the same evidence, and only its share of risk grows.</summary>
    public void PassOnFromLastLooks()
    {
        Recount();
        var all = tests.SelectMany(test => test.Evidence).ToList();
        while (all.Count(evidence => evidence.EndsSlower(Comparisons)) - proven is > 0 and var further)
            PassOn(further);
    }

    private void PassOn(int results)
    {
        if (results == 0)
            return;
        proven += results;
        Recount();
    }
}
