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
            BuildNote.TestlessLeftOut leftOut =>
                $"Left out for want of tests, since not all of them build: {Some(leftOut.Projects)}.",
            BuildNote.ProjectsUnread unread =>
                $"MSBuild cannot read {Some(unread.Projects)}, in which no test was seen: {unread.Cause}",
            BuildNote.TestsNotPorted edited => "Each side ran its own tests, as this change's version of "
                + $"{Some(edited.Tests)} does not build against the base: {edited.Cause}",
            BuildNote.OwnTestsKept edited => $"Each side ran its own version of {Some(edited.Tests)}, as what this "
                + "change edited in the suite's project may be the code under test.",
            BuildNote.ChooseFramework =>
                "Name one of these with --framework, or leave it out for the newest that runs.",
            BuildNote.MayBeResults => "For a file of results, use --results.",
            BuildNote.CompareAssemblies =>
                "Name its project, or compare two assemblies: perfci compare OLD.dll NEW.dll",
            _ => throw new InvalidOperationException($"There are no words for {note}."),
        };

    private static string Some(IReadOnlyList<string> names) =>
        names.Count <= MostNamed
            ? string.Join(", ", names)
            : $"{string.Join(", ", names.Take(MostNamed))} and {names.Count - MostNamed} more";
}
