namespace PerfCI.Core;

/// <summary>Notes about finding and building suites.</summary>
public abstract record BuildNote : Note
{
    /// <summary>A suite has several target frameworks, or lacks the one that was asked for.</summary>
    /// <param name="Project">Its file name.</param>
    /// <param name="Taken">The framework that is measured.</param>
    /// <param name="Offered">All that it has.</param>
    /// <param name="Lacked">The one that was asked for, where that is not the one taken.</param>
    public sealed record FrameworkTaken(string Project, string Taken, IReadOnlyList<string> Offered, string? Lacked)
        : BuildNote
    {
        public override bool QualifiesVerdict => Lacked is not null;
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

    /// <summary>Projects that have the test library but no test were left out, as one of them does not build.</summary>
    public sealed record TestlessLeftOut(IReadOnlyList<string> Projects) : BuildNote;

    /// <summary>MSBuild could not evaluate these projects, and nothing in their folders looks like a test.</summary>
    public sealed record ProjectsUnread(IReadOnlyList<string> Projects, string Cause) : BuildNote;

    /// <summary>Advice: the framework that was asked for cannot be had.</summary>
    public sealed record ChooseFramework : BuildNote;

    /// <summary>Advice: a target that is no suite may be a file of results.</summary>
    public sealed record MayBeResults : BuildNote;

    /// <summary>Advice: an assembly has no commits to be built at.</summary>
    public sealed record CompareAssemblies : BuildNote;
}
