using static PerfCI.Core.BisectNote;

namespace PerfCI.Reports;

/// <summary>Why a commit was stepped over is a clause. What is said of the whole search is a sentence.</summary>
internal static class BisectWording
{
    public static string Of(BisectNote note) =>
        note switch
        {
            DoesNotBuild => "it does not build",
            LacksTest => "it lacks the test",
            LacksRegion => "the earlier commit lacks the region",
            TestFails(var reason) => $"the test does not pass ({reason?.TrimEnd('.')})",
            SeveralResults(var names) =>
                $"the test's results are {string.Join(" and ", names.Select(name => $"\"{name}\""))}; name one of them",
            TooUncertain => "its time is too uncertain to place",
            CheckTooNoisy => "A last check of this step alone was too noisy to confirm it. "
                + "A larger --time-budget would tell more.",
            NoStep(var commit) => $"The search led to {commit}, but no step shows there. "
                + "The slowdown may have built up gradually; "
                + "a larger --time-budget or a lower --threshold would tell more.",
            OnlyPart(var whole) => $"That is only part of the {Units.Change(whole)} between the ends. "
                + "Search before or after it for the rest.",
            _ => throw Wording.Unworded(note),
        };
}
