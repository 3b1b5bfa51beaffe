namespace PerfCI.Reports;

/// <summary>One finding: a test, and the others that got worse for the same cause.</summary>
public sealed record SharedCause(TestFinding Test, IReadOnlyList<TestFinding> Others)
{
    /// <summary>Each is led by its first test, so the order is kept.</summary>
    public static IEnumerable<SharedCause> Among(IEnumerable<TestFinding> tests) =>
        tests.GroupBy(KeyOf).Select(alike => new SharedCause(alike.First(), [.. alike.Skip(1)]));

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
