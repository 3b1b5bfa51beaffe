namespace PerfCI.Analysis;

/// <summary>A test in a paired comparison, as the schedule sees it.</summary>
public interface IPairedTest
{
    /// <summary>One for each result that both sides give: the test's own, or its labelled regions.</summary>
    IReadOnlyCollection<PairedEvidence> Evidence { get; }

    int Pairs { get; }

    double SecondsSpent { get; }

    /// <summary>Whether more pairs can be measured, which a failure on either side ends.</summary>
    bool CanGoOn { get; }

    /// <summary>Whether something other than its times, such as its counts of calls, says to look at it first.</summary>
    bool IsPressing { get; }

    /// <summary>Equal for tests that can share their next pair of processes. Null for one that needs its own.</summary>
    string? Company { get; }
}
