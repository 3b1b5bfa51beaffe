using PerfCI.Analysis;
using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>Fetches the builds of the base branch that a build is judged against.</summary>
internal static class HistoryBaseline
{
    private const int UsualReach = 160;
    private const int MostBuilds = 2000;
    private const int MostHints = 3;

    public static FetchedBaseline Fetch(CallContext call, ResultSet results, Identity identity, bool samples)
    {
        using var history = Histories.Open(call);
        var (build, query, rules) = (
            identity.Build,
            new BuildQuery(identity.Build.Testbed, identity.BaseBranch),
            call.Rules
        );
        var (ownBranch, name) = (identity.BaseBranch == build.Branch, NameOf(identity.BaseBranch));
        var ancestry = new Lazy<Ancestry>(() => new(identity));

        // Most builds are settled by the newest few, so that the cost does not grow with the history.
        var window = BaselineBuilds.Window;
        for (var reach = UsualReach; ; reach = MostBuilds)
        {
            var stored = history.Builds(query with { Last = reach });
            var isLastTry = stored.Count < reach || reach == MostBuilds;
            var earlier = BaselineBuilds.Before(build, stored);
            var committed = Committed(earlier, build);
            var (builds, note) = Related(ancestry, committed, ownBranch, name);
            if (!isLastTry && (builds.Count < window || build.Time < stored[0].Time))
                continue;
            var experiments = earlier.Count - 1 - (committed is [.., var newest] ? earlier.LastIndexOf(newest) : -1);
            if (experiments > 0)
                call.Warn(new PipelineNote.ExperimentsLeftOut(experiments));
            if (builds.Count == 0)
                return new(name, BaselineKind.None, Timeline.Empty, [], note ?? WhyNone(history, query));

            for (; isLastTry || window <= builds.Count; window *= 2)
            {
                var chosen = BaselineBuilds.Recent(build, builds, window).ToHashSet();
                var timeline = history.Timeline(query with { Where = chosen.Contains, Last = chosen.Count }, rules);
                if ((isLastTry && window >= builds.Count) || !BaselineBuilds.IsTooShort(timeline, results, ownBranch))
                    return new(
                        name,
                        BaselineKind.History,
                        timeline,
                        (samples ? history.Results(builds[^1])?.Tests : null) ?? [],
                        note
                    );
            }
        }
    }

    public static string NameOf(string? branch) => BranchTimeline.NameOf(branch);

    /// <summary>Says that a branch has no builds, and where there are some.</summary>
    public static string Absence(HistoryStore history, BuildQuery query)
    {
        var others = history
            .Builds(BuildQuery.All with { Last = 200 })
            .Reverse()
            .Select(build => (build.Branch, build.Testbed))
            .Distinct()
            .Where(place => place != (query.Branch, query.Testbed))
            .OrderBy(place => place.Branch != query.Branch)
            .Take(MostHints)
            .Select(place => $"{NameOf(place.Branch)} on {place.Testbed}")
            .ToList();
        return $"{history.Name} holds no earlier build of {NameOf(query.Branch)} on testbed {query.Testbed}."
            + (others.Count > 0 ? $" It has builds of {string.Join(", ", others)}." : "");
    }

    /// <summary>
    /// Uncommitted changes set no baseline for committed code. A build that has some too falls back on them for the
    /// commits that were never measured without, as where a job stamps a version into a tracked file.
    /// </summary>
    private static List<Build> Committed(List<Build> builds, Build judged)
    {
        var measuredClean = builds.Where(build => !build.Dirty).Select(build => build.Commit).ToHashSet();
        return builds.FindAll(build => !build.Dirty || (judged.Dirty && !measuredClean.Contains(build.Commit)));
    }

    private static string WhyNone(HistoryStore history, BuildQuery query) =>
        $"There is no baseline: {Absence(history, query)} Record builds there, or choose others with --base and --testbed.";

    private static (List<Build> Builds, string? Note) Related(
        Lazy<Ancestry> git,
        List<Build> builds,
        bool ownBranch,
        string name
    )
    {
        if (builds.Find(build => build.Commit is not null)?.Commit is not { } oldest)
            return (builds, null);

        var ancestry = git.Value;
        if (BaselineBuilds.Ancestors(builds, ancestry.Contains) is { } ancestors)
        {
            var newer = builds.Count - 1 - builds.LastIndexOf(ancestors[^1]);
            return (
                ancestors,
                newer > 0
                    ? $"The baseline leaves out the newest {Units.Count(newer, "build")} of {name}, whose commits this build does not contain."
                    : null
            );
        }

        return ownBranch ? (builds, null)
            : ancestry.Lacks(oldest)
                ? (
                    [],
                    $"There is no baseline: every build of {name} is of a commit that this build does not contain. Merge or rebase on {name}, or use perfci compare."
                )
            : (
                builds,
                ancestry.IsShallow
                    ? $"The checkout is too shallow to show where this build left {name}, so the newest builds are the baseline."
                    : null
            );
    }
}
