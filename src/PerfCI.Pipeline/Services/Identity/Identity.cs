namespace PerfCI.Pipeline;

/// <summary>The build that results belong to, and what it is to be judged against.</summary>
/// <param name="BaseBranch">
/// Whose history is the baseline. Null, like the build's branch, on a detached checkout or outside git.
/// </param>
/// <param name="BaseCommit">
/// The commit of the target branch that a pull request builds on, where known. A shallow checkout may lack it.
/// </param>
internal sealed record Identity(Build Build, string? BaseBranch, string? BaseCommit, bool InCi)
{
    /// <summary>The repository's default branch, where the CI service names it.</summary>
    public string? DefaultBranch { get; init; }
}
