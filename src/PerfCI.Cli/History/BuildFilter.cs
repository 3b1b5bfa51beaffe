using System.CommandLine;
using PerfCI.History;

namespace PerfCI.Cli;

/// <summary>
/// Narrows the builds that the history commands work on. Unlike a build's identity, it has no defaults.
/// </summary>
internal static class BuildFilter
{
    private static readonly Option<string> Branch = new("--branch")
    {
        HelpName = "NAME",
        Description = "Only the builds of this branch.",
    };
    private static readonly Option<string> Testbed = new("--testbed")
    {
        HelpName = "NAME",
        Description = "Only the builds of this testbed.",
    };
    private static readonly Option<string> Job = new("--job")
    {
        HelpName = "NAME",
        Description = "Only the builds of this CI job.",
    };

    public static IReadOnlyList<Option> Options { get; } = [Branch, Testbed, Job];

    public static BuildQuery Query(Invocation call) =>
        new(call.Get(Testbed), call.Get(Branch))
        {
            AnyBranch = call.Get(Branch) is null,
            Where = call.Get(Job) is { } job ? build => build.Job == job : null,
        };

    /// <summary>Such as <c>41 of main on linux-x64</c>.</summary>
    public static string Describe(Build build) =>
        $"{build.Id}{(build.Branch is null ? "" : $" of {build.Branch}")} on {build.Testbed}{(build.Job is "" ? "" : $" (job {build.Job})")}";
}
