using PerfCI.Analysis;
using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>Fetches the builds of the base branch that a build is judged against.</summary>
internal static class HistoryBaseline
{
    // The window of 64, with room for the builds that are left out as newer, uncommitted or of another machine.
    private const int UsualReach = 160;

    // Bounds the cost where a test has failed for long, or few builds ran the suite.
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
                call.Warn(new BaselineNote.ExperimentsLeftOut(experiments));
            if (builds.Count == 0)
            {
                note ??= new BaselineNote.NoBaseline(Absence(history, query));
                return new(name, BaselineKind.None, Timeline.Empty, [], note);
            }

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
    public static BaselineNote.NoBuilds Absence(HistoryStore history, BuildQuery query)
    {
        var others = history
            .Builds(BuildQuery.All with { Last = 200 })
            .Reverse()
            .Select(build => (build.Branch, build.Testbed))
            .Distinct()
            .Where(place => place != (query.Branch, query.Testbed))
            .OrderBy(place => place.Branch != query.Branch)
            .Take(MostHints)
            .ToList();
        return new(history.Name, query.Branch, query.Testbed, others);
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

    private static (List<Build> Builds, Note? Note) Related(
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
            return (ancestors, newer > 0 ? new BaselineNote.NewerLeftOut(newer, name) : null);
        }

        if (ownBranch)
            return (builds, null);
        if (ancestry.Lacks(oldest))
            return ([], new BaselineNote.NoAncestor(name));
        return (builds, ancestry.IsShallow ? new BaselineNote.TooShallow(name) : null);
    }
}
