namespace PerfCI.Core;

/// <summary>Notes about finding and building suites.</summary>
public abstract record BuildNote : Note
{
    /// <summary>Which of a suite's several target frameworks is measured. This is no warning.</summary>
    public sealed record FrameworkTaken(string Project, string Taken, IReadOnlyList<string> Offered) : BuildNote;

    /// <summary>Another suite has the framework that was asked for, and this one cannot run on it.</summary>
    public sealed record FrameworkLacking(string Project, string Asked, string Taken) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>The base of a comparison cannot be built for the framework that the working tree is.</summary>
    public sealed record FrameworksDiffer(string Project, string Base, string Candidate) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>A suite that a search found was left out, as nothing here can run it.</summary>
    public sealed record NoFrameworkRuns(string Project, IReadOnlyList<string> Offered) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>A suite that a search found was left out, as all its frameworks are .NET Framework.</summary>
    public sealed record OnlyNetFramework(string Project, IReadOnlyList<string> Offered) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Projects that have the test library but no test were left out, as one of them does not build.</summary>
    public sealed record TestlessLeftOut(IReadOnlyList<string> Projects) : BuildNote;

    /// <summary>MSBuild could not evaluate these projects, and nothing in their folders looks like a test.</summary>
    public sealed record ProjectsUnread(IReadOnlyList<string> Projects, string Cause) : BuildNote;

    /// <summary>Added or edited tests do not build against the base, so each side ran its own.</summary>
    public sealed record TestsNotPorted(IReadOnlyList<string> Tests, string Cause) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Each side ran its own version of these tests, as the edit may be to the code under test.</summary>
    public sealed record OwnTestsKept(IReadOnlyList<string> Tests) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Files of Git LFS are only pointers in a commit's checkout.</summary>
    /// <param name="Files">From the root of their repository.</param>
    /// <param name="NamedInCode">Whether some source or project file seems to name them.</param>
    public sealed record LfsLacking(IReadOnlyList<string> Files, bool NamedInCode) : BuildNote
    {
        public override bool QualifiesVerdict => NamedInCode;
    }

    /// <summary>
    /// A commit's own versions of these files of Git LFS could not be had, so it has the working tree's.
    /// </summary>
    public sealed record LfsBorrowed(IReadOnlyList<string> Files) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>The commit that a submodule was at could not be had, so the checked-out one is in its place.</summary>
    public sealed record SubmoduleBorrowed(string Path, string Commit) : BuildNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Advice: a partial clone lacks a commit's files, and cannot fetch them now.</summary>
    public sealed record FetchFilesFirst(string Commit) : BuildNote;

    /// <summary>Advice: the framework that was asked for cannot be had.</summary>
    public sealed record ChooseFramework : BuildNote;

    /// <summary>Advice: a suite is for .NET Framework alone.</summary>
    public sealed record LeaveNetFramework : BuildNote;

    /// <summary>Advice: a target that is no suite may be a file of results.</summary>
    public sealed record MayBeResults : BuildNote;

    /// <summary>Advice: an assembly has no commits to be built at.</summary>
    public sealed record CompareAssemblies : BuildNote;
}
