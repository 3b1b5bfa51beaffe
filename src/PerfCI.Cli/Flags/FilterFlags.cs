using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>The flags that narrow the builds that the history commands work on.</summary>
internal static class FilterFlags
{
    private static readonly Option<string> Branch = Flag.Of("--branch", "NAME", "Only the builds of this branch.");
    private static readonly Option<string> Testbed = Flag.Of("--testbed", "NAME", "Only the builds of this testbed.");
    private static readonly Option<string> Job = Flag.Of("--job", "NAME", "Only the builds of this CI job.");
    private static readonly Option<string> Commit = Flag.Of("--commit", "SHA", "Only the builds of this commit.");

    public static IEnumerable<Option> Options => [Branch, Testbed, Job, Commit];

    public static BuildFilter Read(Invocation call) =>
        new(call.Get(Branch), call.Get(Testbed), call.Get(Job), call.Get(Commit));
}
