namespace PerfCI.Reports;

/// <summary>PerfCI.Runner compiles this too, for the users of its package.</summary>
internal static class BuildWording
{
    private const int MostNamed = 3;

    public static string Of(BuildNote note) =>
        note switch
        {
            BuildNote.FrameworkLacking suite =>
                $"{suite.Project} cannot be measured on {suite.Asked}, so it is measured on {suite.Taken}.",
            BuildNote.FrameworkTaken choice => $"{choice.Project} is built for {choice.Taken}, "
                + $"of {string.Join(", ", choice.Offered)}. --framework chooses another.",
            BuildNote.FrameworksDiffer sides => $"The base cannot build {sides.Project} for {sides.Candidate}, so its "
                + $"side is built for {sides.Base}. A change may come from that. --framework names one for both.",
            BuildNote.NoFrameworkRuns suite => $"{suite.Project} was left out, as no installed .NET can build and run "
                + $"{string.Join(" or ", suite.Offered)}.",
            BuildNote.OnlyNetFramework suite => $"{suite.Project} was left out, as it targets only .NET Framework "
                + $"({string.Join(", ", suite.Offered)}) and PerfCI runs tests only on .NET. "
                + Of(new BuildNote.LeaveNetFramework()),
            BuildNote.LeaveNetFramework => "Add net8.0 or later to its target frameworks, or measure it with "
                + "BenchmarkDotNet and give that file of results to perfci gate.",
            BuildNote.TestlessLeftOut leftOut =>
                $"Left out for want of tests, since not all of them build: {Some(leftOut.Projects)}.",
            BuildNote.ProjectsUnread unread =>
                $"MSBuild cannot read {Some(unread.Projects)}, in which no test was seen: {unread.Cause}",
            BuildNote.TestsNotPorted edited => "Each side ran its own tests, as this change's version of "
                + $"{Some(edited.Tests)} does not build against the base: {edited.Cause}",
            BuildNote.OwnTestsKept edited => $"Each side ran its own version of {Some(edited.Tests)}, as what this "
                + "change edited in the suite's project may be the code under test.",
            BuildNote.LfsLacking lfs =>
                $"A test may lack {Some(lfs.Files)}, of which the base has only the pointers of "
                    + "Git LFS. If one reads them, check them out, as with \"lfs: true\" for actions/checkout.",
            BuildNote.LfsBorrowed lfs => $"The base has this change's version of {Some(lfs.Files)}, as Git LFS could "
                + "not fetch its own. A change that comes from these files is not seen.",
            BuildNote.SubmoduleBorrowed module => $"The base has this change's version of the submodule {module.Path}, "
                + $"as its commit {module.Commit} could not be fetched. A change that comes from it is not seen.",
            BuildNote.FetchFilesFirst partial => "This is a partial clone. Clone without a filter, or fetch the files "
                + $"while git has credentials: git diff --stat {partial.Commit}",
            BuildNote.ChooseFramework =>
                "Name one of these with --framework, or leave it out for the newest that runs.",
            BuildNote.MayBeResults => "For a file of results, use --results.",
            BuildNote.CompareAssemblies =>
                "Name its project, or compare two assemblies: perfci compare OLD.dll NEW.dll",
            _ => throw new InvalidOperationException($"There are no words for {note}."),
        };

    private static string Some(IReadOnlyList<string> names) => Shortlist.Of(MostNamed, names);
}
