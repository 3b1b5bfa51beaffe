using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>
/// Narrows the builds that the history commands work on. Unlike a build's identity, it has no defaults.
/// </summary>
public sealed record BuildFilter(string? Branch = null, string? Testbed = null, string? Job = null)
{
    internal BuildQuery Query =>
        new(Testbed, Branch) { AnyBranch = Branch is null, Where = Job is null ? null : build => build.Job == Job };
}
