using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>Gives each of the candidate's results its evidence, once measuring has ended.</summary>
/// <param name="tests">Those that both sides have.</param>
/// <param name="invalidOnBase">The base's classes and methods that cannot run.</param>
/// <param name="comparisons">How many results were compared.</param>
/// <param name="ruleOf">By a result's name.</param>
internal sealed class PairedFindings(
    IReadOnlyList<PairedTest> tests,
    IReadOnlyList<InvalidTest> invalidOnBase,
    int comparisons,
    Func<string, TestRule> ruleOf
)
{
    private readonly Dictionary<string, PairedEvidence> evidence = tests
        .SelectMany(test => test.Evidence)
        .ToDictionary(result => result.Name);
    private readonly List<TestRecord> brokenBases =
    [
        .. tests.Select(test => test.Base).Where(record => !record.Passing),
    ];

    public TestEvidence Of(TestResult result)
    {
        var pairs = evidence.GetValueOrDefault(result.Name);
        var own = pairs?.Conclude(result, comparisons) ?? TestEvidence.Alone(result, ruleOf(result.Name));
        if (!result.Valid || TroubleOnBase(result.Name, paired: pairs is not null) is not { } trouble)
            return own;

        // A base that failed in a later process only has still been compared, if its pairs were enough.
        var settled = own.Measures is [{ Ruling: not (Ruling.New or Ruling.Inconclusive) }, ..];
        return settled ? own.WithNotes(trouble) : own with { NotCompared = trouble, Notes = [] };
    }

    /// <summary>
    /// Whether a result is of this class, method or test. What follows is a method, values or a label.
    /// </summary>
    private static bool IsOf(string result, string owner) =>
        result.StartsWith(owner, StringComparison.Ordinal)
        && result.AsSpan(owner.Length) is [] or ['/' or '(', ..] or [' ', '<', ..];

    private PairedNote.BaseDoesNotPass? TroubleOnBase(string result, bool paired)
    {
        var broken = brokenBases.Find(record =>
            result == record.Name || result.StartsWith($"{record.Name} <", StringComparison.Ordinal)
        );
        if (broken?.Results()[0] is { } failure)
            return new(failure.Status, failure.Problems is [var first, ..] ? first.Reason : "");
        var invalid = paired ? null : invalidOnBase.FirstOrDefault(test => IsOf(result, test.Name));
        return invalid is null ? null : new(TestStatus.Invalid, invalid.Reason);
    }
}
