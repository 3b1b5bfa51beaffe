using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>
/// Narrows the builds that the history commands work on. Unlike a build's identity, it has no defaults.
/// </summary>
/// <param name="Commit">A commit, or the start of one.</param>
public sealed record BuildFilter(
    string? Branch = null,
    string? Testbed = null,
    string? Job = null,
    string? Commit = null
)
{
    internal BuildQuery Query =>
        new(Testbed, Branch) { AnyBranch = Branch is null, Where = (Job ?? Commit) is null ? null : Fits };

    private bool Fits(Build build) =>
        (Job is null || build.Job == Job)
        && (
            Commit is null
            || Commits.Agree(Commit, build.Commit)
            || build.Commit?.StartsWith(Commit, StringComparison.OrdinalIgnoreCase) == true
        );
}
