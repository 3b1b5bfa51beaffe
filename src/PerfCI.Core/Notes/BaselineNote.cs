namespace PerfCI.Core;

/// <summary>Notes about what a build is judged against.</summary>
public abstract record BaselineNote : PipelineNote.Caveat
{
    /// <param name="Others">Some branches and testbeds that the history does have.</param>
    public sealed record NoBuilds(
        string History,
        string? Branch,
        string? Testbed,
        IReadOnlyList<(string? Branch, string Testbed)> Others
    ) : BaselineNote;

    public sealed record NoBaseline(NoBuilds Why) : BaselineNote;

    public sealed record NoneOfTheseTests(string Base) : BaselineNote;

    /// <summary>Every build of the base is of a commit that this build does not contain.</summary>
    public sealed record NoAncestor(string Base) : BaselineNote;

    /// <summary>The newest builds of the base are of commits that this build does not contain.</summary>
    public sealed record NewerLeftOut(int Builds, string Base) : BaselineNote;

    public sealed record TooShallow(string Base) : BaselineNote;

    /// <summary>A branch without a history that can stand alone is judged against the default one.</summary>
    public sealed record JudgedAgainstDefault(string? Branch, string Default) : BaselineNote;

    /// <param name="Instead">The branch that the build is judged against in its place, if any.</param>
    public sealed record BaseIsNoBranch(string Base, string? Nearest, string? Instead) : BaselineNote;

    /// <summary>The newest builds had uncommitted changes, and so are no part of the baseline.</summary>
    public sealed record ExperimentsLeftOut(int Builds) : BaselineNote;

    /// <summary>The commit to compare with has no tests.</summary>
    public sealed record BaseWithoutTests(string Revision, string Commit, bool Broken) : BaselineNote;

    /// <summary>The working tree is the very commit that it is compared with.</summary>
    public sealed record SameCommit(string Revision) : BaselineNote;

    /// <summary>The file that is the baseline is among the results too.</summary>
    public sealed record SameFile(string File) : BaselineNote;
}
