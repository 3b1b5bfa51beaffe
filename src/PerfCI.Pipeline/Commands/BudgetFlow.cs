using PerfCI.Analysis;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>A test's result, or one region's, and how it stands to its budgets.</summary>
public sealed record BudgetedResult(TestResult Result, TestRule Rule, TestVerdict Verdict);

/// <summary>
/// What dotnet test measures with: as perfci run, but it judges by budgets alone, and neither stores nor publishes.
/// </summary>
public static class BudgetFlow
{
    /// <param name="assembly">A suite that is already built.</param>
    /// <param name="choose">Names the tests to measure, among all of the suite's.</param>
    public static async Task<IReadOnlyList<BudgetedResult>> RunAsync(
        CallContext call,
        string assembly,
        Func<IReadOnlyList<TestInfo>, IEnumerable<string>> choose
    )
    {
        var suite = await TestSuite.LoadAsync([new(assembly)], call.Stopping);
        var names = choose(suite.Tests).ToHashSet();
        var results = await SamplingSettings.MeasureAsync(call, suite.Where(test => names.Contains(test.Name)));
        foreach (var note in suite.Notes.Concat(results.Warnings))
            call.Warn(note);
        return [.. results.Tests.Select(result => Judge(result, call.Rules(result.Name)))];
    }

    private static BudgetedResult Judge(TestResult result, TestRule rule) =>
        new(result, rule, Verdicts.Of(TestEvidence.Alone(result, rule), rule));
}
