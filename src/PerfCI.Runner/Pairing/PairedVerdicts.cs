using PerfCI.Analysis;

namespace PerfCI.Runner;

/// <summary>Gives each of the candidate's results its verdict, once measuring has ended.</summary>
internal sealed class PairedVerdicts(IReadOnlyList<PairedTest> tests, int comparisons, Func<string, TestRule> ruleOf)
{
    private readonly Dictionary<string, PairedEvidence> evidence = tests
        .SelectMany(test => test.Evidence)
        .ToDictionary(result => result.Name);
    private readonly List<TestRecord> brokenBases =
    [
        .. tests.Select(test => test.Base).Where(record => !record.Passing),
    ];

    public TestVerdict Of(TestResult result)
    {
        var rule = ruleOf(result.Name);
        var verdict = Unmeasured.VerdictOf(result)
            ?? evidence.GetValueOrDefault(result.Name)?.Conclude(comparisons)
            ?? new()
            {
                Name = result.Name,
                Verdict = Verdict.New,
                Seconds = rule.Statistic.Of(result),
                Bytes = result.Summary.AllocatedBytes,
            };
        return Budgets.Apply(
            verdict with
            {
                Notes = [.. verdict.Notes, .. BaseTrouble(result), .. Collision(result)],
            },
            result,
            rule
        );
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
