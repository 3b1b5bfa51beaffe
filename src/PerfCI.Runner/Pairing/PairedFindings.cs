using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>What a paired comparison measured on its two sides, and what that shows.</summary>
internal sealed record PairedOutcome(ResultSet Results, IReadOnlyList<TestResult> BaselineTests, Evidence Evidence)
{
    public Outcome Judged(Policy policy) =>
        new()
        {
            Results = Results,
            BaselineTests = BaselineTests,
            Judgement = Verdicts.Of(Evidence, policy),
        };
}

/// <summary>Gives each of the candidate's results its evidence, once measuring has ended.</summary>
internal sealed class PairedFindings(IReadOnlyList<PairedTest> tests, int comparisons, Func<string, TestRule> ruleOf)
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
        var own = evidence.GetValueOrDefault(result.Name)?.Conclude(result, comparisons)
            ?? TestEvidence.Alone(result, ruleOf(result.Name));
        return own.WithNotes(BaseTrouble(result).Concat(Collision(result)).Select(text => new Verbatim(text)));
    }

    private IEnumerable<string> BaseTrouble(TestResult result) =>
        brokenBases
            .Where(record =>
                result.Valid
                && (record.Name == result.Name || result.Name.StartsWith(record.Name + " <", StringComparison.Ordinal))
            )
            .Select(record =>
                $"On the base it does not pass: {record.Results()[0].Problems.Select(problem => problem.Reason).FirstOrDefault(record.Status.ToString())}"
            );

    private static IEnumerable<string> Collision(TestResult result) =>
        result.Problems.Any(problem => problem.Reason.Contains("IOException", StringComparison.Ordinal))
            ? ["Both sides warm up at the same time. If they share a file, use --serial-warmup."]
            : [];
}
