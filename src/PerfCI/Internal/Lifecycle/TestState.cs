using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>
/// A test's result as it stands: what happened in the test and in every scope that serves it.
/// Every worker runs this, so it avoids LINQ over value types, which the JIT would have to compile at each launch.
/// </summary>
internal sealed class TestState(TestInfo info, Scope scope)
{
    private int reportedVersion = -1;

    public Scope Scope => scope;

    public Scope[] Reach { get; } = [.. scope.Outer, scope];

    public TestStatus Status
    {
        // For Warming.WarmTightLoop.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var worst = TestStatus.Passed;
            foreach (var part in Reach)
                worst = part.Status > worst ? part.Status : worst;
            return worst;
        }
    }

    public bool Incomplete => Array.Exists(Reach, part => part.Incomplete);

    public TestResult Snapshot()
    {
        var status = Status;
        var problems = Reach.SelectMany(part => part.Problems).ToList();
        Dictionary<string, string> details = [];
        foreach (var part in Reach)
        {
            foreach (var name in part.Details.Keys)
                details[name] = part.Details[name];
        }

        return new()
        {
            Name = info.Name,
            Status = status,
            Incomplete = Incomplete,
            // The first problem is shown as the reason, so what decided the status leads.
            Problems =
            [
                .. problems
                    .Where(one => one.Status == status)
                    .Concat(problems.Where(one => one.Status != status))
                    .Select(one => one.Problem),
            ],
            Warnings =
            [
                .. Reach
                    .Where(part => part.FailedChecks > Scope.MostProblems)
                    .Select(part =>
                        $"{Units.Count(part.FailedChecks, "verification")} failed. "
                        + $"Only the first {Scope.MostProblems} are described."
                    ),
            ],
            Log = [.. Reach.SelectMany(part => part.Log)],
            Attachments = [.. Reach.SelectMany(part => part.Attachments.Written)],
            Details = details,
            Parameters = info.Parameters,
            Source = info.Source,
            Reference = info.Reference,
        };
    }

    /// <summary>The result, if anything was added since it was last taken.</summary>
    public TestResult? TakeNews()
    {
        var version = 0;
        foreach (var part in Reach)
            version += part.Version + part.Attachments.Written.Count();
        if (version == reportedVersion)
            return null;
        reportedVersion = version;
        return Snapshot();
    }
}
