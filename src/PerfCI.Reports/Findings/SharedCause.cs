namespace PerfCI.Reports;

/// <summary>One finding: a test, and the others that got worse for the same cause.</summary>
public sealed record SharedCause(TestFinding Test, IReadOnlyList<TestFinding> Others)
{
    private const int MostNamed = 2;

    /// <summary>Each is led by its first test, so the order is kept.</summary>
    public static IEnumerable<SharedCause> Among(IEnumerable<TestFinding> tests) =>
        tests.GroupBy(KeyOf).Select(alike => new SharedCause(alike.First(), [.. alike.Skip(1)]));

    /// <summary>The arguments of <c>perfci accept</c>, to which a pattern means those of its tests that got worse.</summary>
    public IEnumerable<string> ToAccept(Findings findings)
    {
        var names = Others.Prepend(Test).Select(test => test.Name).ToList();
        var isAll = names.Count == findings.Tests.Count(test => test.Judged is { Regressed: true });
        return isAll && names.Count > MostNamed ? ["*"] : names;
    }

    // A test with more to say than its slowdown, such as a broken budget, stays a finding of its own.
    private static object KeyOf(TestFinding test) =>
        test.Judged switch
        {
            { Regressed: false } or { BrokenBudgets.Count: > 0 } or { Accepted: not null } => test,
            { Cause.Edits: [var edit, ..] } => (test.Blocks, edit),
            { Cause.Calls: [var call, ..] } => (test.Blocks, call.Caller, call.Callee),
            _ => test,
        };
}
