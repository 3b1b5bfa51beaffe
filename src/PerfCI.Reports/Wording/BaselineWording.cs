using static PerfCI.Core.BaselineNote;

namespace PerfCI.Reports;

internal static class BaselineWording
{
    public static string Of(BaselineNote note) =>
        note switch
        {
            NoBuilds none => Absence(none),
            NoBaseline(var why) => $"There is no baseline: {Absence(why)} Record builds there, "
                + "or choose others with --base and --testbed.",
            NoneOfTheseTests(var name) => $"There is no baseline for these tests: {name} has none of them.",
            NoAncestor(var name) =>
                $"There is no baseline: every build of {name} is of a commit that this build does not contain. "
                    + $"Merge or rebase on {name}, or use perfci compare.",
            NewerLeftOut(var builds, var name) =>
                $"The baseline leaves out the newest {Units.Count(builds, "build")} of {name}, "
                    + "whose commits this build does not contain.",
            TooShallow(var name) => $"The checkout is too shallow to show where this build left {name}, "
                + "so the newest builds are the baseline.",
            JudgedAgainstDefault(var branch, var usual) =>
                $"{(branch is null ? "This build has no branch" : $"{branch} has no settled history of its own")}, "
                    + $"so it is judged against the default branch, {usual}. --base names another.",
            BaseIsNoBranch(var name, var nearest, var instead) =>
                $"The base \"{name}\" is no branch of this checkout or of the history.{PipelineWording.Meant(nearest)}"
                    + Figures.Phrase(" The build is judged against the default branch, ", instead, "."),
            ExperimentsLeftOut(var builds) =>
                $"The baseline leaves out the newest {Units.Count(builds, "build")}, made with uncommitted changes.",
            BaseWithoutTests(var revision, var commit, var broken) =>
                $"The base, {revision} at {commit}, {(broken ? "does not build" : "has no suite yet")}, "
                    + "so every test is new.",
            SameCommit(var revision) =>
                $"The working tree has no change that {revision} lacks, so the code was compared with itself.",
            SameFile(var file) => $"{file} is both a result and the baseline, so it was compared with itself.",
            _ => throw Wording.Unworded(note),
        };

    private static string Absence(NoBuilds none)
    {
        var others = none.Others.Select(place => $"{BranchTimeline.NameOf(place.Branch)} on {place.Testbed}");
        return $"{none.History} holds no earlier build of {BranchTimeline.NameOf(none.Branch)} on testbed "
            + $"{none.Testbed}."
            + Figures.Phrase(" It has builds of ", string.Join(", ", others), ".");
    }
}
