namespace PerfCI.Reports;

internal static class BuildWording
{
    private const int MostNamed = 3;

    public static string Of(BuildNote note) =>
        note switch
        {
            BuildNote.FrameworkTaken { Lacked: { } lacked } choice =>
                $"{choice.Project} cannot be measured on {lacked}, so it is measured on {choice.Taken}.",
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
            BuildNote.ChooseFramework =>
                "Name one of these with --framework, or leave it out for the newest that runs.",
            BuildNote.MayBeResults => "For a file of results, use --results.",
            BuildNote.CompareAssemblies =>
                "Name its project, or compare two assemblies: perfci compare OLD.dll NEW.dll",
            _ => throw Wording.Unworded(note),
        };

    private static string Some(IReadOnlyList<string> names) =>
        names.Count <= MostNamed
            ? string.Join(", ", names)
            : $"{string.Join(", ", names.Take(MostNamed))} and {names.Count - MostNamed} more";
}
