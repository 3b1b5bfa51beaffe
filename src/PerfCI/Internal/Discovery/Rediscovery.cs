using System.Reflection;

namespace PerfCI.Internal;

/// <summary>How another process finds a test, in which its values may read differently.</summary>
/// <param name="Name">Its name without a job, or null where that does not show its values.</param>
/// <param name="Place">Its position among the tests of its class that have its method's name.</param>
internal sealed record TestAddress(string? Name, int Place);

/// <summary>A test as the suite's listing gave it.</summary>
internal sealed record ListedTest(string Name, string Class, string Method, TestAddress? Address, TestJob Job)
{
    public static ListedTest Of(TestInfo test) => new(test.Name, test.Class, test.Method, test.Address, test.Job);
}

/// <summary>Finds listed tests again in the process that runs them.</summary>
internal static class Rediscovery
{
    /// <summary>A test that is not found is left out.</summary>
    public static List<RunnableTest> Find(Assembly suite, IReadOnlyList<ListedTest> listed)
    {
        var classes = listed.Select(test => test.Class).ToHashSet();
        var found = Discovery.Find(suite, DiscoveryOptions.InWorker, classes).Tests;
        var byName = found.ToLookup(test => test.Info.Name);
        List<RunnableTest> tests = [];
        foreach (var wanted in listed)
        {
            var name = wanted.Address?.Name ?? wanted.Name;
            var byPlace = wanted.Address is { Name: null };
            var named = byPlace ? null : byName[name].FirstOrDefault();
            if ((named ?? AtPlace(found, wanted)) is not { } test)
                continue;

            tests.Add(
                test with
                {
                    Info = test.Info with { Name = wanted.Name, Job = wanted.Job },
                    ValuesDiffer = named is null && !byPlace,
                }
            );
        }

        return tests;
    }

    private static RunnableTest? AtPlace(IReadOnlyList<RunnableTest> found, ListedTest wanted) =>
        found.FirstOrDefault(test =>
            test.Info.Class == wanted.Class
            && test.Info.Method == wanted.Method
            && test.Info.Address?.Place == wanted.Address?.Place
        );
}
