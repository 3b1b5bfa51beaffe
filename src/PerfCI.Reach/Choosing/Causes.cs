namespace PerfCI.Reach;

/// <summary>Explains a test's change by the edited methods that it ran and the counts that moved.</summary>
internal static class Causes
{
    private const int MostEdits = 5;
    private const int MostCalls = 3;

    public static Cause Of(SuiteChange change, Trace trace)
    {
        var (before, after) = trace.Comparable;
        var (earlier, later) = (Edges(before), Edges(after));
        var edited = trace.Candidate.All().Methods.Where(change.Candidate.Edited.Contains).ToList();
        var names = edited.Select(method => method.Name).ToHashSet();

        // A count that grows in an edited method is the cause, and those that grow below it are its effects.
        var calls = later
            .Keys.Union(earlier.Keys)
            .Select(edge => new CallChange(
                edge.Caller,
                edge.Callee,
                earlier.GetValueOrDefault(edge),
                later.GetValueOrDefault(edge)
            ))
            .Where(call => call.After != call.Before)
            .OrderBy(call => call.After < call.Before)
            .ThenBy(call => !names.Contains(call.Caller))
            .ThenBy(call => call.Callee is null)
            .ThenByDescending(call => Math.Abs(call.After - call.Before))
            .ToList();
        var grown = calls.Where(call => call.After > call.Before).Select(call => call.Caller).ToHashSet();
        var edits = edited
            .OrderBy(method => !grown.Contains(method.Name))
            .ThenByDescending(method => method.Blocks.Sum(block => after.Counts.GetValueOrDefault(block)))
            .Select(change.PlaceOf)
            .DistinctBy(edit => edit.Name);

        // A loop that makes calls is told of by them.
        var telling = calls.Where(call =>
            call.Callee is not null || !calls.Exists(other => other.Caller == call.Caller && other.Callee is not null)
        );
        var causes = telling.Where((call, place) => place == 0 || !calls.Exists(other => Explains(other, call)));
        return new([.. edits.Take(MostEdits)], [.. causes.Take(MostCalls)]);
    }

    /// <summary>A method that is called ten times as often makes ten times the calls, which is no news.</summary>
    private static bool Explains(CallChange cause, CallChange effect) =>
        cause != effect
        && cause.Callee == effect.Caller
        && (Int128)cause.After * effect.Before == (Int128)cause.Before * effect.After;

    private static Dictionary<(string Caller, string? Callee), long> Edges(Footprint ran)
    {
        Dictionary<(string, string?), long> edges = [];
        foreach (var (block, count) in ran.Counts)
        {
            var caller = block.Method.Name;
            var telling = block.Calls.Where(call => call.Callee.DeclaringType.Namespace != nameof(PerfCI));
            foreach (var callee in telling.Select(call => ShownNames.Of(call.Callee)))
                edges[(caller, callee)] = edges.GetValueOrDefault((caller, callee)) + count;

            // The test of a loop runs once more than its body.
            if (block.EndsLoop)
                edges[(caller, null)] = Math.Max(edges.GetValueOrDefault((caller, null)), Turns(block, ran));
        }

        return edges;
    }

    private static long Turns(Block last, Footprint ran) =>
        last.Method.Blocks.Find(block => block.Number == last.Number + 1) is { } exit
            ? Math.Max(0, ran.Counts[last] - ran.Counts.GetValueOrDefault(exit))
            : ran.Counts[last];
}
