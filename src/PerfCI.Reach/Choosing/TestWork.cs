namespace PerfCI.Reach;

/// <summary>What one call of a test does on each side.</summary>
/// <param name="Cause">How the sides differ.</param>
/// <param name="Methods">Those that it enters on either side, overloads apart.</param>
internal sealed record TestWork(Cause Cause, IReadOnlyList<MethodWork> Methods)
{
    public static TestWork Of(SuiteChange change, Trace trace)
    {
        var (before, after) = trace.Comparable;
        var earlier = Entries(before).Select(entry => Work(entry.Key.Method) with { BaseCalls = entry.Value });
        var later = Entries(after).Select(entry => Work(entry.Key.Method) with { Calls = entry.Value });
        return new(Causes.Of(change, trace), [.. earlier, .. later]);

        MethodWork Work(Part method) =>
            new(
                $"{method.Member.DeclaringType.FullName.Replace('/', '+')}.{method.Member.Name}",
                change.Candidate.Edited.Contains(method)
            );
    }

    // A state machine is entered again after every await or yield, which is no call of the method as it was written.
    private static IEnumerable<KeyValuePair<Block, long>> Entries(Footprint ran) =>
        ran
            .Counts.Where(each => each.Key.Start == 0)
            .Select(each => each.Key.Method.IsStateMachine ? new(each.Key, 0) : each);
}

/// <param name="Name">As the runtime spells it, without parameters.</param>
/// <param name="Edited">Whether it is the candidate's, and differs from the base's.</param>
internal sealed record MethodWork(string Name, bool Edited)
{
    public long Calls { get; init; }

    public long BaseCalls { get; init; }
}
