using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>Adds to a sampled profile what only counters show: how often each method is called, and which were edited.</summary>
internal static class CallCounts
{
    /// <param name="profile">It stays as it is where the test cannot be traced.</param>
    /// <param name="reach">Traces the test.</param>
    /// <param name="test">The profiled test.</param>
    /// <param name="baseline">The other side's, if there is one.</param>
    /// <param name="stopping">Ends the tracing.</param>
    public static async Task<TestProfile> AddAsync(
        TestProfile profile,
        ChangeReach reach,
        SuiteTest test,
        SuiteTest? baseline,
        CancellationToken stopping
    )
    {
        var none = TestSuite.Of([]);
        var traced = await reach.ExplainAsync(none.With([baseline ?? test]), none.With([test]), stopping);
        return traced.GetValueOrDefault(test.Info.Name) is { } work
            ? With(profile, work, baseline is not null)
            : profile;
    }

    private static TestProfile With(TestProfile profile, TestWork work, bool compared)
    {
        var counted = work.Methods.ToLookup(method => MethodNames.Readable(method.Name));

        // An edited method that was inlined, or is quick itself, may have no samples.
        var unsampled = counted
            .Where(method => method.Any(each => each.Edited))
            .Select(method => method.Key)
            .Except(profile.Methods.Select(method => method.Name))
            .Select(name => new ProfiledMethod(name, 0, 0, []));
        var methods = profile.Methods.Concat(unsampled).Select(method => Counted(method, [.. counted[method.Name]]));
        return profile with { Methods = [.. methods.OrderBy(method => !method.Edited)] };

        ProfiledMethod Counted(ProfiledMethod method, List<MethodWork> entries) =>
            entries.Count == 0
                ? method
                : method with
                {
                    Calls = entries.Sum(entry => entry.Calls),
                    BaseCalls = compared ? entries.Sum(entry => entry.BaseCalls) : null,
                    Edited = entries.Exists(entry => entry.Edited),
                };
    }
}
